/* The sandbox: agents that make for goals, flee from threats, or drift. */
#ifndef GAME_MOVEMENT_ROAMING_H
#define GAME_MOVEMENT_ROAMING_H

#include "game/movement/crowd_store.h"

ff_status roaming_lead(World *world);

/* After a step: those who drift off one edge come back at the other. */
void roaming_wrap(World *world);

#endif
