/* What the overlays put in each cell: tints, arrows and numbers. */
#ifndef VIEW_OVERLAYS_OVERLAYS_H
#define VIEW_OVERLAYS_OVERLAYS_H

#include "view/overlays/arrows.h"

Colour overlays_cost_tint(uint8_t cost);

/* For a cell in which the cost layers add `cost`, of which `extra` is the most. */
Colour overlays_extra_tint(Extra extra, int cost);

/* A cell's tile; from afar, a plain square with no edge. */
void overlays_draw_tile(const Frame *frame, Box box, Colour fill, Colour edge);

/* Under the walls: the cost's tint, and the light of a changed route. */
void overlays_draw_tints(const FieldSamples *samples, const Frame *frame);

/* Over the walls: arrows and numbers, which share each cell. */
void overlays_prepare_arrows(Arrows *arrows, const Reading *reading, const Frame *frame);
void overlays_draw_numbers(const Reading *reading, const Frame *frame);

/* Over the horde, which stands just where it is dearest: the cells that cost layers add to. */
void overlays_draw_extras(const FieldSamples *samples, const Frame *frame);

/* Whether cells have numbers in them at this zoom. */
bool overlays_show_numbers(const Frame *frame);

/* The numbers that a route's line would strike out, again, on chips: from a cell, for so many
 * steps. */
void overlays_draw_route_numbers(const Frame *frame, const ff_field *field, Cell cell, int steps);

/* A distance to one decimal place, or to none from `whole_from` on, whatever the locale. */
const char *overlays_format(char text[NUMBER_SIZE], double distance, double whole_from);

#endif
