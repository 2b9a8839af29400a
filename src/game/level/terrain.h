/* What a cell can be. */
#ifndef GAME_LEVEL_TERRAIN_H
#define GAME_LEVEL_TERRAIN_H

#include <stdbool.h>
#include <stdint.h>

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
    TERRAIN_COUNT
} Terrain;

typedef struct {
    const char *name; /* one word, as recordings write it */
    char letter;      /* in a level file */
    uint8_t cost;     /* on foot; 255 stops feet */
    bool stops_shots;
} TerrainInfo;

extern const TerrainInfo TERRAINS[TERRAIN_COUNT];

static inline bool terrain_walkable(Terrain terrain)
{
    return TERRAINS[terrain].cost != UINT8_MAX;
}

typedef uint16_t TerrainSet; /* a bit for each Terrain */

static inline bool terrain_in(TerrainSet set, Terrain terrain)
{
    return (set >> terrain) & 1;
}

TerrainSet terrain_stopping_feet(void);
TerrainSet terrain_stopping_shots(void);

#endif
