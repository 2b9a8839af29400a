/* Connected ground. Since no diagonal cuts a corner, whatever can be reached at all can be reached
 * by straight steps. */
#ifndef GAME_REGION_H
#define GAME_REGION_H

#include "game/motion.h"

typedef struct {
    uint32_t *cells; /* indexes, by rising number of straight steps from the first */
    size_t count;
    uint8_t *members; /* a bit for each cell of the level */
} Region;

/* The first `most` cells joined to `from`; none if that is solid. False if there is no memory. */
bool region_flood(Region *region, const Level *level, TerrainSet solid, Cell from, size_t most);

/* The largest region; empty if everything is solid. False if there is no memory. */
bool region_largest(Region *region, const Level *level, TerrainSet solid);
void region_free(Region *region);

bool region_holds(const Region *region, const Level *level, Cell cell);

/* The cell nearest to `target` as the crow flies. The region is not empty. */
Cell region_nearest(const Region *region, const Level *level, Cell target);

static inline Cell region_cell(const Region *region, const Level *level, size_t number)
{
    return level_cell(level, region->cells[number]);
}

#endif
