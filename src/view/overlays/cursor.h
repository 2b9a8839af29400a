/* What shows at the hovered cell: the ghost of a building, or the outline of a brush. */
#ifndef VIEW_OVERLAYS_CURSOR_H
#define VIEW_OVERLAYS_CURSOR_H

#include "view/frame/frame.h"

/* `refusal`, 1 down to 0, is how lately a build was refused. */
void cursor_draw(const Frame *frame, float refusal);

#endif
