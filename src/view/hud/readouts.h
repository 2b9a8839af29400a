/* The legend, which says what the overlays mean. */
#ifndef VIEW_HUD_READOUTS_H
#define VIEW_HUD_READOUTS_H

#include "view/overlays/heat.h"

#define LEGEND_ROOM 30.0F /* at the foot of the stage, at a UI scale of 1 */

/* Returns the box round all of its rows. */
Box readouts_draw_legend(const Frame *frame, const FieldSamples *samples, const Heat *heat);

#endif
