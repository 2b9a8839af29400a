#ifndef FLOWFIELD_ARRAY_H
#define FLOWFIELD_ARRAY_H

#include <stdint.h>
#include <stdlib.h>

enum { ARRAY_LEAST_ROOM = 64 }; /* items; a short list then never grows */

/* Returns the array with room for `needed` items, which is not 0. It at least doubles when it
 * grows, so a steady state soon allocates nothing. NULL without memory, and then nothing changed.
 */
static inline void *array_with_room(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity)
        return items;
    if (needed > SIZE_MAX / 2 / item_size)
        return NULL;
    size_t room = needed > 2 * *capacity ? needed : 2 * *capacity;
    room = room < ARRAY_LEAST_ROOM ? ARRAY_LEAST_ROOM : room;
    items = realloc(items, room * item_size);
    if (items)
        *capacity = room;
    return items;
}

#endif
