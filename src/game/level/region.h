/* Connected ground. Since no diagonal cuts a corner, whatever can be reached at all can be reached
 * by straight steps. */
#ifndef GAME_LEVEL_REGION_H
#define GAME_LEVEL_REGION_H

#include "game/level/level.h"

typedef struct {
    uint32_t *cells; /* indexes */
    size_t count;
    uint8_t *members; /* a bit for each cell of the level */
} Region;

/* These three return false if there is no memory. `solid` includes void. */

/* Every cell joined to `from`, beginning with those of its row; none if it is solid. */
bool region_whole(Region *region, const Level *level, TerrainSet solid, Cell from);

/* The first `most` of those, 1 or more, by rising number of straight steps from it. */
bool region_around(Region *region, const Level *level, TerrainSet solid, Cell from, size_t most);

/* Empty if everything is solid. */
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
