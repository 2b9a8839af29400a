/* Squads: two groups, each with a field of its own, against a keep whose gun faces one way. */
#ifndef GAME_SQUADS_H
#define GAME_SQUADS_H

#include "game/kinds.h"
#include "game/units.h"

typedef enum { SQUAD_RED, SQUAD_BLUE, SQUAD_COUNT } SquadColour;

extern const char *const SQUAD_NAMES[SQUAD_COUNT];

#define KEEP_RADIUS 0.9F
#define KEEP_RANGE 7.5F /* of its gun, which rock and walls stop */
#define KEEP_CONE 0.77F /* the cosine of half the gun's cone */

typedef struct {
    Cell destination; /* the nearest that it can get to where it was sent */
    float spread;     /* the route length from there within which it has room to stand */
    bool settled;
} Squad;

typedef struct {
    Vec2 position;
    Vec2 facing;
    float health; /* 1 down to 0 */
    bool firing;
} Keep;

typedef struct {
    Squad squad[SQUAD_COUNT];
    Keep keep;
} Squads;

static inline Kind squad_kind(SquadColour colour)
{
    return colour == SQUAD_RED ? KIND_RED : KIND_BLUE;
}

typedef struct World World;

void squads_init(World *world);
void squads_send(World *world, SquadColour colour, Cell cell);
void squads_advance(World *world);

#endif
