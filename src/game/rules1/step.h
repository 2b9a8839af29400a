/* One step of the whole horde: read the field, flock, move. */
#ifndef GAME_RULES1_STEP_H
#define GAME_RULES1_STEP_H

#include "game/rules1/bodies.h"
#include "game/rules1/gathering.h"

/* The horde is sorted and the fields are up to date. Afterwards it needs sorting again. */
void step_horde(World *world, Fields *fields, const Gathering *gathering);

#endif
