/* Levels made from a seed. */
#ifndef GAME_LEVEL_GENERATE_H
#define GAME_LEVEL_GENERATE_H

#include "game/level/level.h"

/* 1024 by 1024: blocks, avenues, parks and a river. */
bool generate_city(Level *level, uint64_t seed, Problem *problem);

/* An arena that fits the window, whose every gate reaches the start. */
bool generate_arena(Level *level, uint64_t seed, Problem *problem);

#endif
