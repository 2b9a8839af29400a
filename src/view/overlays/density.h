/* The density overlay: how many bodies there are to a cell. */
#ifndef VIEW_OVERLAYS_DENSITY_H
#define VIEW_OVERLAYS_DENSITY_H

#include "view/overlays/field_samples.h"

#define DENSITY_FULL 3.0F /* bodies to a cell: about as tight as swarmers pack */

/* Begin with zero. */
typedef struct {
    int *counts; /* of the bodies in each sample of a Reading */
    size_t capacity;
} Density;

void density_free(Density *density);

/* Opaque. */
Colour density_colour(float density);

/* Once a frame, before drawing. */
void density_count(Density *density, const Reading *reading, const Horde *horde);

/* Over the horde. Close up it is the mean over the block of 3 by 3 round each cell, as
 * ff_crowd_density has it, and from afar the mean over each sample. */
void density_draw_tiles(const Density *density, const Reading *reading, const Frame *frame);
void density_draw_numbers(const Density *density, const Reading *reading, const Frame *frame);

#endif
