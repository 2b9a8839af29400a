/* Whole routes, drawn as lines that follow a field from a cell to its goal. */
#ifndef VIEW_OVERLAYS_TRACES_H
#define VIEW_OVERLAYS_TRACES_H

#include "view/frame/frame.h"

/* In the shown field. */
void traces_draw_route(const Frame *frame, Cell from);

/* In a breather, the way that the next wave will come from each gate. */
void traces_draw_gates(const Frame *frame);

#endif
