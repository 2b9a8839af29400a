/* Game time as minutes and seconds. */
#ifndef APP_SCENE_CLOCK_TEXT_H
#define APP_SCENE_CLOCK_TEXT_H

#include <inttypes.h>
#include <stdio.h>

#include "base/geometry.h"

typedef struct {
    char text[32];
} ClockText;

static inline ClockText clock_text(int64_t ticks)
{
    ClockText clock;
    const int64_t seconds = ticks / TICK_RATE;
    snprintf(clock.text, sizeof clock.text, "%" PRId64 ":%02d", seconds / 60, (int)(seconds % 60));
    return clock;
}

#endif
