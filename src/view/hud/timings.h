/* The panel that says what the frame cost. */
#ifndef VIEW_HUD_TIMINGS_H
#define VIEW_HUD_TIMINGS_H

#include "view/frame/frame.h"

/* Where it lies; empty while it is off. */
Box timings_panel(const Frame *frame);
void timings_draw(const Frame *frame);

#endif
