/* The flow field as arrows, which thin out as the camera pulls back. */
#ifndef VIEW_OVERLAYS_ARROWS_H
#define VIEW_OVERLAYS_ARROWS_H

#include "view/overlays/field_samples.h"

/* An arrow's length, and how far down its cell it stands, are shares of the cell's side. */
void arrows_draw(const Reading *reading, const Frame *frame, float length, float down);

#endif
