/* What the overlays put in each cell: tints, arrows and numbers. */
#ifndef VIEW_OVERLAYS_H
#define VIEW_OVERLAYS_H

#include "view/survey.h"

Colour overlays_cost_tint(uint8_t cost);

/* Under the walls: the cost's tint, and the light of a changed route. */
void overlays_draw_tints(const Survey *survey, const Frame *frame);

/* Over the walls: arrows and numbers, which share each cell. */
void overlays_draw_marks(const Survey *survey, const Frame *frame);

/* The cell's number again, on a chip, if a route's line through the cell would strike it out. */
void overlays_draw_number_on_route(const Frame *frame, const ff_field *field, Cell cell);

/* A distance to one decimal place, or to none from `whole_from` on, whatever the locale. */
const char *overlays_format(char text[NUMBER_SIZE], double distance, double whole_from);

#endif
