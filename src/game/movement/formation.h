/* Drawing a party up in ranks round its destination. */
#ifndef GAME_MOVEMENT_FORMATION_H
#define GAME_MOVEMENT_FORMATION_H

#include "game/movement/crowd_store.h"

/* From the destination to the furthest place in the ranks of so many, on open ground. */
float formation_reach(int members);

/* Gives each member a place, in ranks that face the way it came. Those for whom the ground has no
 * room gather behind. */
ff_status formation_assign(World *world, int party);

#endif
