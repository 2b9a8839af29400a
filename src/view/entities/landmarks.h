/* Marked places: gates, the start, goals, threats, the squads' destinations and the keep. */
#ifndef VIEW_ENTITIES_LANDMARKS_H
#define VIEW_ENTITIES_LANDMARKS_H

#include "view/frame/frame.h"

/* These lie flat, under the horde. In the sandbox, the gates come with the start. */
void landmarks_draw_gates(const Frame *frame);
void landmarks_draw_keep_reach(const Frame *frame);

/* What must show above it. */
void landmarks_draw_high(const Frame *frame);

#endif
