#include "game/level/terrain.h"

const TerrainInfo TERRAINS[TERRAIN_COUNT] = {
    [TERRAIN_VOID] = {"void", '@', 255, true},
    [TERRAIN_GROUND] = {"ground", '.', 1, false},
    [TERRAIN_ROUGH_2] = {"rough2", '2', 2, false},
    {"rough3", '3', 3, false},
    {"rough4", '4', 4, false},
    {"rough5", '5', 5, false},
    {"rough6", '6', 6, false},
    {"rough7", '7', 7, false},
    {"rough8", '8', 8, false},
    [TERRAIN_ROUGH_9] = {"rough9", '9', 9, false},
    [TERRAIN_MUD] = {"mud", 'S', 3, false},
    [TERRAIN_WATER] = {"water", 'W', 255, false},
    [TERRAIN_ROCK] = {"rock", 'T', 255, true},
    [TERRAIN_WALL] = {"wall", '#', 255, true},
    [TERRAIN_START] = {"start", 'P', 1, false},
    [TERRAIN_GATE] = {"gate", 'E', 1, false},
};

TerrainSet terrain_stopping_feet(void)
{
    TerrainSet set = 0;
    for (Terrain terrain = 0; terrain < TERRAIN_COUNT; terrain++)
        set |= (TerrainSet)(!terrain_walkable(terrain) << terrain);
    return set;
}

TerrainSet terrain_stopping_shots(void)
{
    TerrainSet set = 0;
    for (Terrain terrain = 0; terrain < TERRAIN_COUNT; terrain++)
        set |= (TerrainSet)(TERRAINS[terrain].stops_shots << terrain);
    return set;
}
