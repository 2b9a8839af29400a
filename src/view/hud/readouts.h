/* Panels that say what the overlays mean and what the frame cost. */
#ifndef VIEW_HUD_READOUTS_H
#define VIEW_HUD_READOUTS_H

#include "view/overlays/heat.h"

#define LEGEND_ROOM 30.0F /* at the foot of the stage, at a UI scale of 1 */

void readouts_draw_legend(const Frame *frame, const FieldSamples *samples, const Heat *heat);

/* Where the timings lie; empty while they are off. */
Box readouts_timings_panel(const Frame *frame);
void readouts_draw_timings(const Frame *frame);

#endif
