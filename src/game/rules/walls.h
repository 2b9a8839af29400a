/* Building: walls and mud, what they cost, and how walls fall. */
#ifndef GAME_RULES_WALLS_H
#define GAME_RULES_WALLS_H

#include "game/world/world.h"

enum { WALL_BRICKS = 1, MUD_BRICKS = 1 };

typedef enum {
    BUILD_OK,
    BUILD_TAKEN,     /* outside the level, or the terrain does not allow it */
    BUILD_GATE,      /* gates stay open */
    BUILD_OCCUPIED,  /* by the player or the keep */
    BUILD_CROWDED,   /* someone there has nowhere to step aside to */
    BUILD_NO_BRICKS, /* survival only; elsewhere building is free */
    BUILD_VERDICTS
} BuildVerdict;

/* For the player, such as "Out of bricks". */
extern const char *const BUILD_REASONS[BUILD_VERDICTS];

/* What walls_build would say. `terrain` is TERRAIN_WALL or TERRAIN_MUD. */
BuildVerdict walls_check(const World *world, Cell cell, Terrain terrain);
void walls_build(World *world, Cell cell, Terrain terrain);
void walls_remove(World *world, Cell cell);

/* Enemies that a wall holds up strike it. */
void walls_besiege(World *world);

#endif
