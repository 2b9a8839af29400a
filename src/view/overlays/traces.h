/* Whole routes, drawn as lines that follow a field from a cell to its goal. */
#ifndef VIEW_OVERLAYS_TRACES_H
#define VIEW_OVERLAYS_TRACES_H

#include "view/frame/frame.h"

/* The end of the straight run that begins at a cell. Its steps are taken from `steps_left`. */
Cell traces_run_end(const ff_field *field, Cell from, int *steps_left);

/* In the shown field. */
void traces_draw_route(const Frame *frame, Cell from);

enum { GATE_ROUTES_MAX = 48 };

/* The cells from which the gates' routes are drawn. Returns how many. */
int traces_list_gates(const World *world, Cell gates[GATE_ROUTES_MAX]);

/* In a breather, the way that the next wave will come from each gate. */
void traces_draw_gates(const Frame *frame);

#endif
