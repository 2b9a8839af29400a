#include "game/world/kinds.h"

#include <string.h>

/* clang-format off */
const KindInfo KINDS[KIND_COUNT] = {
    /*                                                            radius speed health bite siege score size mire water wall wave share */
    [KIND_SWARMER] = {"Swarmer", "takes the cheapest way",           0.3F, 4.0F,   5,   6, 0.10F,  10,  1,  1,  255, 255,  1, 150},
    [KIND_RUNNER]  = {"Runner",  "is fast, and goes far round mud",  0.3F, 6.8F,   4,   5, 0.08F,  15,  1,  3,  255, 255,  2, 30},
    [KIND_WADER]   = {"Wader",   "ignores mud, and swims",           0.3F, 3.2F,   9,   8, 0.12F,  20,  1,  0,    1, 255,  3, 16},
    [KIND_SAPPER]  = {"Sapper",  "digs through walls to save a long walk",
                                                                     0.3F, 3.0F,  14,   9, 0.45F,  30,  1,  1,  255,  12,  4,  6},
    [KIND_BRUTE]   = {"Brute",   "is too big for one-cell gaps",     0.8F, 2.3F,  90,  18, 0.40F, 100,  2,  1,  255, 255,  6,  2},
    [KIND_BOSS]    = {"Breaker", "smashes straight through walls",   0.9F, 2.1F, 380,  18, 0.80F, 1000, 2,  1,    3,   8,  0,  0},
    [KIND_RED]     = {"Red",     "goes where it is sent",            0.3F, 4.2F,   1,   0, 0,       0,  1,  1,  255, 255,  0,  0},
    [KIND_BLUE]    = {"Blue",    "goes where it is sent",            0.3F, 4.2F,   1,   0, 0,       0,  1,  1,  255, 255,  0,  0},
};
/* clang-format on */

uint8_t kind_cost(Kind kind, Terrain terrain)
{
    const KindInfo *info = &KINDS[kind];
    if (terrain == TERRAIN_WATER)
        return info->water_cost;
    if (terrain == TERRAIN_WALL)
        return info->wall_cost;
    if (!terrain_walkable(terrain))
        return UINT8_MAX;
    return (uint8_t)(1 + (TERRAINS[terrain].cost - 1) * info->mire);
}

void kind_profile(Kind kind, uint8_t profile[256])
{
    memset(profile, FF_COST_IMPASSABLE, 256);
    for (Terrain terrain = 0; terrain < TERRAIN_COUNT; terrain++)
        profile[TERRAINS[terrain].grid_code] = kind_cost(kind, terrain);
}
