/* How every bot runs and dodges. */
#ifndef GAME_BOTS_FOOTWORK_H
#define GAME_BOTS_FOOTWORK_H

#include "game/bots/sight.h"

typedef struct {
    Vec2 heading;     /* the way it last went */
    const Vec2 *post; /* a point in a clear line to make for; NULL to roam */
    float pull;       /* of the post, for each cell. A swarmer a cell away repels by about 6. */
    bool dodges_lobs;
} Footing;

/* A unit vector. */
Vec2 footwork_best_way(const World *world, const Seen *seen, const Footing *footing);

/* Runs that way, and dashes from a bite. Writes up to two commands, and returns how many. */
int footwork_go(const World *world, const Seen *seen, Vec2 way, Command *commands);

#endif
