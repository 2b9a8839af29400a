/* From an agent's heading to its velocity, by way of those within a cell of it. It looks at 24
 * others at most, however dense the crush. Every kernel gives the same bits. */
#ifndef FLOWFIELD_CROWD_STEERING_H
#define FLOWFIELD_CROWD_STEERING_H

#include "flowfield/crowd/agents.h"
#include "flowfield/port/compiler.h"

#define ROOM_SHARE 1.2F   /* of its radius, that a body likes to have to itself */
#define WINDOW_REACH 1.0F /* cells; a body that wants over half of this is a large one */
#define CREEP 0.03F       /* cells a second, below which one who stands is still */

enum {
    WINDOW = 8,        /* entries, in each of three rows */
    BATCH_AGENTS = 256 /* so that what they saw stays in the nearest cache */
};

/* What the kernel needs to know of a group: each is a table, by the group's index. */
typedef enum {
    TRAIT_SPEED,
    TRAIT_SHOVE_SPEED, /* what a push of 1 from its neighbours does, in cells a second */
    TRAIT_AGILITY,     /* the share of the way from its velocity to its wish, in a substep */
    TRAIT_CLEARANCE,   /* how far it can go unchecked when it is not by a wall */
    TRAIT_SEPARATION,
    TRAIT_ALIGNMENT,
    TRAIT_COHESION,
    TRAIT_FIELD,
    TRAIT_COUNT
} Trait;

/* Up to BATCH_AGENTS agents. The arrays start at span.first. */
typedef struct {
    const Agents *agents;
    Entries span;
    const float (*traits)[FF_MAX_GROUPS];
    float seconds;
    uint32_t beat;
    int beats;
    bool has_current;

    /* What each makes of its neighbours. */
    float push_x[BATCH_AGENTS], push_y[BATCH_AGENTS]; /* away from all who are too near */
    float queue[BATCH_AGENTS];  /* how much of that is backward, from slow ones who go its way */
    float swerve[BATCH_AGENTS]; /* to its right, to get past the others */
    float pull_x[BATCH_AGENTS], pull_y[BATCH_AGENTS]; /* alignment and cohesion */

    /* The agents whose move must be checked against the walls. */
    int unchecked[BATCH_AGENTS];
    int unchecked_count;
} Batch;

typedef struct {
    /* Writes what each makes of its neighbours. */
    void (*look)(Batch *batch);

    /* Writes how held up each is; and its spare velocity, position and key, as if there were no
     * walls. */
    void (*steer)(Batch *batch);

    Gather *gather;
} SteeringKernel;

/* Whether the portable kernel is simd128.c's, or else plain.c's. */
#if defined(HAS_GNU_C) && (defined(__SSE2__) || defined(__AARCH64EL__) || defined(__wasm_simd128__))
#define STEERING_HAS_FOUR_LANES 1
#endif

extern const SteeringKernel ff__steering_portable, ff__steering_avx2, ff__steering_avx512;

#endif
