/* The ground where many have just died, which the horde keeps off. */
#ifndef VIEW_TERRAIN_DANGER_DRAWING_H
#define VIEW_TERRAIN_DANGER_DRAWING_H

#include "view/frame/frame.h"

/* Faint hatching, which needs no overlay. */
void danger_drawing_draw(const Frame *frame);

#endif
