/* The flow field as an arrow in each cell or, from afar, in every few. */
#ifndef VIEW_OVERLAYS_ARROWS_H
#define VIEW_OVERLAYS_ARROWS_H

#include "view/overlays/field_samples.h"

/* There are only eight arrows, so each is drawn once and stamped. Begin with zero. */
typedef struct {
    uint8_t *stamps;     /* a square mask for each step; NULL if there was no memory */
    int side;            /* of a stamp; odd, so that it has a middle pixel */
    float length, width; /* in pixels */
    int every;           /* samples from one arrow to the next */
    float down;
} Arrows;

void arrows_free(Arrows *arrows);

/* Once a frame. `length`, and `down` to an arrow's middle, are shares of a cell's side. */
void arrows_prepare(Arrows *arrows, const Reading *reading, const Frame *frame, float length,
                    float down);
void arrows_draw(const Arrows *arrows, const Reading *reading, const Frame *frame);

#endif
