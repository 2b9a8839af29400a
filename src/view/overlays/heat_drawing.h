/* The integration field as a heat map with contour lines. */
#ifndef VIEW_OVERLAYS_HEAT_DRAWING_H
#define VIEW_OVERLAYS_HEAT_DRAWING_H

#include "view/overlays/heat.h"

/* Straight after the ground, whose footing it follows and keeps. */
void heat_drawing_draw(const Heat *heat, const Reading *reading, const Frame *frame);

#endif
