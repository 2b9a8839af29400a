/* Squads: each goes to where it was sent, or as near as it can. */
#ifndef GAME_MOVEMENT_MARCHING_H
#define GAME_MOVEMENT_MARCHING_H

#include "game/movement/crowd_store.h"

ff_status marching_lead(World *world);

#endif
