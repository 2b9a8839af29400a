/* The numbers that the overlays write in each cell, and how they share it with its arrow. */
#ifndef VIEW_OVERLAYS_MARKS_H
#define VIEW_OVERLAYS_MARKS_H

#include "view/overlays/arrows.h"

/* Once a frame: sizes the arrows to the room that the numbers leave. */
void marks_prepare_arrows(Arrows *arrows, const Reading *reading, const Frame *frame);

/* Whether cells have numbers in them at this zoom. */
bool marks_show_numbers(const Frame *frame);

/* Over the walls: distances, and the costs that are all terrain. */
void marks_draw_numbers(const Reading *reading, const Frame *frame);

/* The other costs, on the tiles of tiles_draw_extras. */
void marks_draw_extra_costs(const Reading *reading, const Frame *frame);

/* The numbers that a route's line would strike out, again, on chips: from a cell, for so many
 * steps. */
void marks_draw_route_numbers(const Frame *frame, const ff_field *field, Cell cell, int steps);

/* A finite distance of 0 or more, to one decimal place or to none from `whole_from` on, whatever
 * the locale. */
const char *marks_format(char text[NUMBER_SIZE], double distance, double whole_from);

#endif
