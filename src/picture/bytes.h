/* Numbers in binary files. */
#ifndef PICTURE_BYTES_H
#define PICTURE_BYTES_H

#include <stdbool.h>
#include <stdint.h>

/* `size` is 1 to 4. */
static inline uint32_t number_at(const uint8_t *bytes, int size, bool big_endian)
{
    uint32_t number = 0;
    for (int i = 0; i < size; i++)
        number = number << 8 | bytes[big_endian ? i : size - 1 - i];
    return number;
}

#endif
