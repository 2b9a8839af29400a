/* The card with a mission's own advice. */
#ifndef APP_SCENE_MISSION_HINT_H
#define APP_SCENE_MISSION_HINT_H

#include "game/world/world.h"
#include "ui/gui.h"

/* At the top of the stage, if the world has a hint at this moment. */
void mission_hint_draw(Gui *gui, const World *world, Box stage);

#endif
