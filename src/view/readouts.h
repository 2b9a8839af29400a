/* Panels that say what the overlays mean and what the frame cost. */
#ifndef VIEW_READOUTS_H
#define VIEW_READOUTS_H

#include "view/heat.h"

void readouts_draw_legend(const Frame *frame, const Survey *survey, const Heat *heat);
void readouts_draw_timings(const Frame *frame);

#endif
