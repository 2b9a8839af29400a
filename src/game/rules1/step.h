/* One step of the whole horde: read the field, flock, move. */
#ifndef GAME_RULES1_STEP_H
#define GAME_RULES1_STEP_H

#include "game/world/world.h"

/* The horde is sorted and the routes are up to date. Afterwards it needs sorting again. */
void horde_step(World *world);

#endif
