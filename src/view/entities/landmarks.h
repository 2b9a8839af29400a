/* Marked places: gates, the start, goals, threats, the squads' destinations and the keep. */
#ifndef VIEW_ENTITIES_LANDMARKS_H
#define VIEW_ENTITIES_LANDMARKS_H

#include "view/frame/frame.h"

/* What lies flat, under the horde. */
void landmarks_draw_low(const Frame *frame);

/* What must show above it. */
void landmarks_draw_high(const Frame *frame);

#endif
