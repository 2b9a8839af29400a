/* Easing curves, for whatever fades, grows or slides. */
#ifndef DRAW_EASING_H
#define DRAW_EASING_H

#include "base/geometry.h"

/* From 0 to 1 as t does, starting and ending gently. */
static inline float ease_smooth(float t)
{
    t = clamp_float(t, 0, 1);
    return t * t * (3 - 2 * t);
}

/* From 0 to 1 as t does, fast at first. */
static inline float ease_out(float t)
{
    t = 1 - clamp_float(t, 0, 1);
    return 1 - t * t * t;
}

#endif
