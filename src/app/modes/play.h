/* The scene on screen: what all roles share, such as the camera, the overlays and the pause. */
#ifndef APP_MODES_PLAY_H
#define APP_MODES_PLAY_H

#include "app/modes/roles.h"

/* Takes input, and runs the ticks that are due. */
void play_advance(App *app);

void play_draw(App *app);

/* Whether the gamepad moves a pointer now, rather than the player. */
bool play_uses_pointer(const App *app);

/* Whether the pointer aims a weapon. */
bool play_is_aiming(const App *app);

/* Freezes the game, and runs one tick. */
void play_step(Scene *scene);

#endif
