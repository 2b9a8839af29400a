/* The bars above and below the level. */
#ifndef VIEW_HUD_HUD_H
#define VIEW_HUD_HUD_H

#include "view/frame.h"

/* At a UI scale of 1. */
#define HUD_TOP 56.0F
#define HUD_BOTTOM 36.0F

void hud_draw(const Frame *frame);

#endif
