/* The marks on the ground at a gate and at the start. Each fills a square box. */
#ifndef VIEW_SHAPES_MARKERS_H
#define VIEW_SHAPES_MARKERS_H

#include "draw/canvas.h"

/* `inward` is a unit vector, or zero for a gate that opens every way. `pulse` is 0 to 1. */
void marker_gate(const Canvas *canvas, Box box, Vec2 inward, float pulse);
void marker_start(const Canvas *canvas, Box box);

#endif
