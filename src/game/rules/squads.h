/* Squads: two groups, each with a field of its own, against a keep whose gun faces one way. */
#ifndef GAME_RULES_SQUADS_H
#define GAME_RULES_SQUADS_H

#include "game/rules/keep.h"
#include "game/world/kinds.h"

typedef enum { SQUAD_RED, SQUAD_BLUE, SQUAD_COUNT } SquadColour;

extern const char *const SQUAD_NAMES[SQUAD_COUNT];

typedef struct {
    Cell destination; /* the nearest that it can get to where it was sent */
    float spread;     /* the route length from there within which it has room to stand */
    bool settled;
    Cell order;     /* where it was sent */
    int arrived;    /* the most that have been within its spread */
    int calm_ticks; /* since that last rose */
} Squad;

typedef struct {
    Squad squad[SQUAD_COUNT];
    Keep keep;
    uint32_t revision; /* of the board, when the destinations were worked out */
} Squads;

static inline Kind squad_kind(SquadColour colour)
{
    return colour == SQUAD_RED ? KIND_RED : KIND_BLUE;
}

void squads_init(World *world);
void squads_send(World *world, SquadColour colour, Cell cell);
void squads_advance(World *world);

/* The route length within which bodies of the kind stand still; 0 unless their squad has settled.
 */
float squads_rest_within(const World *world, Kind kind);

#endif
