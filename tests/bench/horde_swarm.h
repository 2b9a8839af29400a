/* A swarm, played as `floodwall sim` plays it. horde_swarm.c is compiled twice: against this tree,
 * and against release 1.0.0. */
#ifndef TESTS_BENCH_HORDE_SWARM_H
#define TESTS_BENCH_HORDE_SWARM_H

#include "flowfield.h"

typedef enum {
    PLAYER_BOT,     /* the shooter, who mostly stands once it is surrounded */
    PLAYER_CIRCLES, /* and fires, so that the fields are always being rebuilt */
    PLAYER_RUNS     /* east */
} SwarmPlayer;

typedef struct {
    const char *level; /* NULL for open ground of the largest size */
    SwarmPlayer player;
    int enemies;
    ff_kernel kernel;
} SwarmPlan;

/* What can be seen of it, until the next tick. */
typedef struct {
    ff_vec2 player;
    int count;
    const float *x, *y, *vx, *vy;
} SwarmView;

typedef struct Swarm Swarm;

typedef struct {
    const char *name;
    Swarm *(*start)(const SwarmPlan *plan); /* on two threads; exits if it fails */
    void (*tick)(Swarm *swarm);
    SwarmView (*view)(const Swarm *swarm);
    void (*end)(Swarm *swarm);
} Release;

extern const Release THIS_RELEASE, RELEASE_1;

#endif
