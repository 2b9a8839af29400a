/* What each agent makes of those within a cell of it. It looks at 24 others at most, however dense
 * the crush. */
#ifndef FLOWFIELD_CROWD_NEIGHBOURS_H
#define FLOWFIELD_CROWD_NEIGHBOURS_H

#include "flowfield/crowd/agents.h"

#define ROOM_SHARE 1.2F   /* of its radius, that a body likes to have to itself */
#define WINDOW_REACH 1.0F /* cells; a body that wants over half of this is a large one */

enum {
    WINDOW = 8,        /* entries, in each of three rows */
    BATCH_AGENTS = 256 /* so that what they saw stays in the nearest cache */
};

typedef struct {
    ff_vec2 push;    /* away from all who are too near */
    float queue;     /* how much of that push is backward, from those who go its way */
    float hindrance; /* and from the rest */
    float swerve;    /* to its right, to pass those who come the other way */
    ff_vec2 pull;    /* the velocities and offsets of those who go its way, weighted and summed */
    float fellows;   /* how many those are */
} Neighbourhood;

/* What an agent brings to the look, beside its Signals. */
typedef struct {
    ff_vec2 nudge; /* a tiny offset of its own, by which two on one point part */
    float mass, alignment, cohesion;
} Onlooker;

/* onlookers[0] and found[0] belong to span.first. Every kernel gives the same bits. */
typedef void NeighboursLook(const Agents *agents, Entries span, const Onlooker *onlookers,
                            Neighbourhood *found);

NeighboursLook *ff__neighbours_for(ff_kernel kernel);
NeighboursLook ff__neighbours_avx2;

#endif
