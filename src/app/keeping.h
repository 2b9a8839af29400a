/* Which games are kept as unfinished work, while they go on and when they are left. */
#ifndef APP_KEEPING_H
#define APP_KEEPING_H

#include "app/state/state.h"

/* Once a frame, with the real time that has passed. */
void keeping_advance(App *app, float seconds);

/* Writes what is unfinished at once, since there may be no next frame. */
void keeping_flush(App *app);

/* The scene, or the parked one, is about to be destroyed. */
void keeping_leave(App *app, Scene *scene, const Transition *transition);

#endif
