#include "game/world/events.h"

#include <string.h>

void events_add(Events *events, Event event)
{
    if (events->count == EVENTS_MAX || events->of_type[event.type] == EVENTS_MAX_OF_A_TYPE)
        return;
    events->of_type[event.type]++;
    events->items[events->count++] = event;
}

void events_clear(Events *events)
{
    events->count = 0;
    memset(events->of_type, 0, sizeof events->of_type);
}
