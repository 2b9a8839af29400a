#include "game/level/terrain.h"

const TerrainInfo TERRAINS[TERRAIN_COUNT] = {
    [TERRAIN_VOID] = {"void", '@', 255, true, GRID_CODE_NONE},
    [TERRAIN_GROUND] = {"ground", '.', 1, false, GRID_CODE_GROUND},
    [TERRAIN_ROUGH_2] = {"rough2", '2', 2, false, 2},
    {"rough3", '3', 3, false, 3},
    {"rough4", '4', 4, false, 4},
    {"rough5", '5', 5, false, 5},
    {"rough6", '6', 6, false, 6},
    {"rough7", '7', 7, false, 7},
    {"rough8", '8', 8, false, 8},
    [TERRAIN_ROUGH_9] = {"rough9", '9', 9, false, 9},
    [TERRAIN_MUD] = {"mud", 'S', 3, false, GRID_CODE_MUD},
    [TERRAIN_WATER] = {"water", 'W', 255, false, GRID_CODE_WATER},
    [TERRAIN_ROCK] = {"rock", 'T', 255, true, GRID_CODE_NONE},
    [TERRAIN_WALL] = {"wall", '#', 255, true, GRID_CODE_WALL},
    [TERRAIN_START] = {"start", 'P', 1, false, GRID_CODE_GROUND},
    [TERRAIN_GATE] = {"gate", 'E', 1, false, GRID_CODE_GROUND},
    [TERRAIN_HEAVY] = {"rough", '*', 10, false, GRID_CODE_HEAVY},
    [TERRAIN_DOOR] = {"door", 'D', 1, false, GRID_CODE_WALL},
    [TERRAIN_SPIKES] = {"spikes", '^', 1, false, GRID_CODE_SPIKES},
    [TERRAIN_TURRET] = {"turret", '+', 255, false, GRID_CODE_WALL},
    [TERRAIN_PUMP] = {"pump", '>', 255, false, GRID_CODE_WALL},
    [TERRAIN_LURE] = {"lure", 'L', 1, false, GRID_CODE_GROUND},
};

TerrainSet terrain_stopping_feet(void)
{
    TerrainSet set = 0;
    for (Terrain terrain = 0; terrain < TERRAIN_COUNT; terrain++)
        set |= terrain_walkable(terrain) ? 0 : terrain_bit(terrain);
    return set;
}

TerrainSet terrain_stopping_shots(void)
{
    TerrainSet set = 0;
    for (Terrain terrain = 0; terrain < TERRAIN_COUNT; terrain++)
        set |= TERRAINS[terrain].stops_shots ? terrain_bit(terrain) : 0;
    return set;
}

TerrainSet terrain_barriers(void)
{
    TerrainSet set = 0;
    for (Terrain terrain = 0; terrain < TERRAIN_COUNT; terrain++)
        set |= terrain_is_barrier(terrain) ? terrain_bit(terrain) : 0;
    return set;
}
