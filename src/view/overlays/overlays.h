/* What the overlays put in each cell: tints, arrows and numbers. */
#ifndef VIEW_OVERLAYS_OVERLAYS_H
#define VIEW_OVERLAYS_OVERLAYS_H

#include "view/overlays/field_samples.h"

Colour overlays_cost_tint(uint8_t cost);

/* Under the walls: the cost's tint, and the light of a changed route. */
void overlays_draw_tints(const FieldSamples *samples, const Frame *frame);

/* Over the walls: arrows and numbers, which share each cell. */
void overlays_draw_marks(const FieldSamples *samples, const Frame *frame);

/* Whether cells have numbers in them at this zoom. */
bool overlays_show_numbers(const Frame *frame);

/* The numbers that a route's line would strike out, again, on chips: from a cell, for so many
 * steps. */
void overlays_draw_route_numbers(const Frame *frame, const ff_field *field, Cell cell, int steps);

/* A distance to one decimal place, or to none from `whole_from` on, whatever the locale. */
const char *overlays_format(char text[NUMBER_SIZE], double distance, double whole_from);

#endif
