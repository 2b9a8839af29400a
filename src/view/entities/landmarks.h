/* Marked places: gates, the start, goals, the squads' destinations and the keep. */
#ifndef VIEW_ENTITIES_LANDMARKS_H
#define VIEW_ENTITIES_LANDMARKS_H

#include "view/frame/frame.h"

/* What lies flat, under the horde. */
void landmarks_draw_low(const Frame *frame);

/* What must show above it. */
void landmarks_draw_high(const Frame *frame);

/* `inward` is a unit vector, or zero for a gate that opens every way. `pulse` is 0 to 1. */
void landmarks_gate(const Canvas *canvas, Box box, Vec2 inward, float pulse);
void landmarks_start(const Canvas *canvas, Box box);

#endif
