/* Survival: what each kind goes for. */
#ifndef GAME_MOVEMENT_HUNT_H
#define GAME_MOVEMENT_HUNT_H

#include "game/movement/crowd_store.h"

ff_status hunt_lead(World *world);

#endif
