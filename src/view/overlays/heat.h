/* The scale of the heat map: its shades, the distances that they span, and its contours. */
#ifndef VIEW_OVERLAYS_HEAT_H
#define VIEW_OVERLAYS_HEAT_H

#include "view/overlays/field_samples.h"

enum { HEAT_SHADES = 256 };

typedef struct {
    Colour shades[HEAT_SHADES]; /* from near to far, evenly spaced to the eye */
    float low, high;            /* the distances at the two ends; both 0 until first drawn */
    bool capped;                /* some distances in view lie beyond `high` */
    float interval;             /* between contours */
} Heat;

void heat_init(Heat *heat);

/* Eases the ends toward the distances in view. Once a frame. */
void heat_follow(Heat *heat, const FieldSamples *samples, const Frame *frame);

#endif
