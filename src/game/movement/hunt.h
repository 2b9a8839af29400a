/* Survival: what each kind goes for, and which way each enemy routes. */
#ifndef GAME_MOVEMENT_HUNT_H
#define GAME_MOVEMENT_HUNT_H

#include "game/movement/crowd_store.h"

ff_status hunt_lead(World *world);

/* After a step: those whom walls have shut out take to the siege field, and back again;
 * those who are turned back too often go through the walls. */
void hunt_regroup(World *world);

#endif
