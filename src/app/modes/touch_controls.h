/* What stands in for keys on a touch screen: two sticks, and a bar of buttons along the bottom. */
#ifndef APP_MODES_TOUCH_CONTROLS_H
#define APP_MODES_TOUCH_CONTROLS_H

#include "app/state/state.h"

/* The height of the bar, in pixels, where the HUD's own is `hud_bottom`. */
float touch_controls_bar_height(const App *app, float hud_bottom);

/* The height, in units of layout, that the sticks have to themselves in an upright window. */
float touch_controls_deck(const App *app);

/* Moves in on the player, if the first view of a level is too small to touch. */
void touch_controls_frame(App *app, Vec2 focus);

/* Draws and answers them, after the role's panels and in the same pass. */
void touch_controls_panels(App *app, float bar_height);

#endif
