/* Finding the walls beside a body. */
#ifndef GAME_WORLD_WALLS_NEAR_H
#define GAME_WORLD_WALLS_NEAR_H

#include "game/world/motion.h"

typedef struct {
    int count;
    Cell nearest;
    float gap;
} WallsFound;

/* In a square of cells; the nearest is so to `position`. */
WallsFound walls_in(const Level *level, Cell corner, int size, Vec2 position);

/* In the cells round the body's own. */
WallsFound walls_around(const Level *level, Hull hull, Vec2 position);

/* The index of the nearest, if the body can strike it; or -1. */
int32_t walls_in_reach(const Level *level, Hull hull, WallsFound found);

#endif
