/* Where a squad goes when it cannot get to where it was sent, and when it stands still. */
#ifndef GAME_RULES1_GATHERING_H
#define GAME_RULES1_GATHERING_H

#include "game/rules1/fields.h"

typedef struct {
    float spread; /* the route length from its destination within which it has room to stand */
    bool settled;
    int arrived;    /* the most that have been within its spread */
    int calm_ticks; /* since that last rose */
} Arrival;

typedef struct {
    Arrival squad[SQUAD_COUNT];
    uint32_t revision; /* of the board, when the destinations were worked out */
} Gathering;

ff_status gathering_plan(Gathering *gathering, Fields *fields, World *world);
ff_status gathering_advance(Gathering *gathering, Fields *fields, World *world);

/* The route length within which bodies of the kind stand still; 0 until their squad settles. */
float gathering_rest_within(const Gathering *gathering, Kind kind);

#endif
