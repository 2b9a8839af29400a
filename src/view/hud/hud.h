/* The bars above and below the level. */
#ifndef VIEW_HUD_HUD_H
#define VIEW_HUD_HUD_H

#include "view/frame/frame.h"

Insets hud_insets(float ui_scale);
void hud_draw(const Frame *frame);

#endif
