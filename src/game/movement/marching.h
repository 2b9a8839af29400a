/* Squads: each party goes by its waypoints to where it was sent, or as near as it can. */
#ifndef GAME_MOVEMENT_MARCHING_H
#define GAME_MOVEMENT_MARCHING_H

#include "game/movement/crowd_store.h"

ff_status marching_lead(World *world);

/* After a step: a party that has come to a waypoint goes on, and at the last it forms up. */
ff_status marching_watch(World *world);

#endif
