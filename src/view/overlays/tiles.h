/* The coloured tiles that the overlays lay on cells. */
#ifndef VIEW_OVERLAYS_TILES_H
#define VIEW_OVERLAYS_TILES_H

#include "view/overlays/field_samples.h"

Colour tiles_cost_tint(uint8_t cost);

/* For a cell in which the cost layers add `cost`, of which `extra` is the most. */
Colour tiles_extra_tint(Extra extra, int cost);

/* From afar, a plain square with no edge. */
void tiles_draw_one(const Frame *frame, Box box, Colour fill, Colour edge);

/* Under the walls: the cost's tint, and the light of a changed route. */
void tiles_draw_tints(const FieldSamples *samples, const Frame *frame);

/* Over the horde, which stands just where it is dearest: the cells that cost layers add to. */
void tiles_draw_extras(const Reading *reading, const Frame *frame);

#endif
