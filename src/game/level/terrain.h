/* What a cell can be. */
#ifndef GAME_LEVEL_TERRAIN_H
#define GAME_LEVEL_TERRAIN_H

#include "flowfield.h"

typedef enum {
    TERRAIN_VOID = 0,
    TERRAIN_GROUND = 1,
    TERRAIN_ROUGH_2 = 2, /* rough ground's value is its cost */
    TERRAIN_ROUGH_9 = 9,
    TERRAIN_MUD,
    TERRAIN_WATER,
    TERRAIN_ROCK,
    TERRAIN_WALL,
    TERRAIN_START, /* ground, where the player starts */
    TERRAIN_GATE,  /* ground, where enemies enter */
    TERRAIN_HEAVY, /* rough ground that costs 10 to 254: see level_cost */
    TERRAIN_DOOR,  /* this and the rest are only ever built */
    TERRAIN_SPIKES,
    TERRAIN_TURRET,
    TERRAIN_PUMP,
    TERRAIN_LURE,
    TERRAIN_COUNT
} Terrain;

/* Those below this can be painted, and written as a letter alone. */
enum { TERRAIN_PLAIN_COUNT = TERRAIN_GATE + 1 };

/* What the cost grid holds for a cell, and a mover's profile is indexed by. Terrains that every
 * mover pays the same for share one, because the library is quickest below GRID_CODE_LIMIT. */
typedef enum {
    GRID_CODE_GROUND = FF_COST_GROUND, /* then rough ground, by its cost, to 9 */
    GRID_CODE_MUD = 10,
    GRID_CODE_WATER,
    GRID_CODE_WALL,
    GRID_CODE_HEAVY,
    GRID_CODE_SPIKES,
    GRID_CODE_COUNT,
    GRID_CODE_LIMIT = 16,
    GRID_CODE_NONE = FF_COST_IMPASSABLE
} GridCode;

_Static_assert(GRID_CODE_COUNT <= GRID_CODE_LIMIT, "share a code, or every field is slower");

typedef struct {
    const char *name; /* one word, as recordings write it */
    char letter;      /* in a level file */
    uint8_t cost;     /* on foot; 255 stops feet */
    bool stops_shots;
    uint8_t grid_code; /* GridCode */
} TerrainInfo;

extern const TerrainInfo TERRAINS[TERRAIN_COUNT];

static inline bool terrain_walkable(Terrain terrain)
{
    return TERRAINS[terrain].cost != UINT8_MAX;
}

/* It stops enemies until they break it. */
static inline bool terrain_is_barrier(Terrain terrain)
{
    return TERRAINS[terrain].grid_code == GRID_CODE_WALL;
}

typedef uint32_t TerrainSet; /* a bit for each Terrain */
_Static_assert(TERRAIN_COUNT <= 8 * sizeof(TerrainSet), "widen TerrainSet");

static inline TerrainSet terrain_bit(Terrain terrain)
{
    return (TerrainSet)1 << terrain;
}

static inline bool terrain_is_rough(Terrain terrain)
{
    return (terrain >= TERRAIN_ROUGH_2 && terrain <= TERRAIN_ROUGH_9) || terrain == TERRAIN_HEAVY;
}

static inline bool terrain_in(TerrainSet set, Terrain terrain)
{
    return (set >> terrain) & 1;
}

TerrainSet terrain_stopping_feet(void);
TerrainSet terrain_stopping_shots(void);
TerrainSet terrain_barriers(void);

/* What parts one region of a level from another. Walls do not: enemies break them. */
static inline TerrainSet terrain_parting_regions(void)
{
    return terrain_stopping_feet() & ~terrain_bit(TERRAIN_WALL);
}

#endif
