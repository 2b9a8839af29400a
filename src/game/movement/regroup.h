/* Which of its kind's ways each enemy takes: open, siege or breach. */
#ifndef GAME_MOVEMENT_REGROUP_H
#define GAME_MOVEMENT_REGROUP_H

#include "game/movement/crowd_store.h"

/* After a step: those whom walls have shut out take to the siege field, and back again; those who
 * are turned back too often go through the walls. */
void regroup_horde(World *world);

#endif
