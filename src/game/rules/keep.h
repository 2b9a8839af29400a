/* The keep that the squads attack. Its gun outshoots any stream that comes from one side, but it
 * does not turn away from a target. */
#ifndef GAME_RULES_KEEP_H
#define GAME_RULES_KEEP_H

#include "base/geometry.h"

#define KEEP_RADIUS 0.9F
#define KEEP_RANGE 7.5F /* of its gun, which rock and walls stop */
#define KEEP_CONE 0.77F /* the cosine of half the gun's cone */

typedef struct {
    Vec2 position;
    Vec2 facing;
    float health; /* 1 down to 0 */
    bool firing;
    int linger_ticks; /* for which it holds its aim after its last target fell */
} Keep;

typedef struct World World;

void keep_advance(World *world);

#endif
