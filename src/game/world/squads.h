/* The two squads, and the keep that they attack. */
#ifndef GAME_WORLD_SQUADS_H
#define GAME_WORLD_SQUADS_H

#include "base/geometry.h"
#include "game/world/kinds.h"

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

typedef enum { SQUAD_RED, SQUAD_BLUE, SQUAD_COUNT } SquadColour;

extern const char *const SQUAD_NAMES[SQUAD_COUNT];

typedef struct {
    Cell destination; /* the nearest that it can get to where it was sent */
    Cell order;       /* where it was sent */
} Squad;

typedef struct {
    Squad squad[SQUAD_COUNT];
    Keep keep;
} Squads;

static inline Kind squad_kind(SquadColour colour)
{
    return colour == SQUAD_RED ? KIND_RED : KIND_BLUE;
}

#endif
