/* The cost field. It also remembers when each tile last changed, so that any number of fields,
 * however far behind, can find what to repair without a log of edits. */
#ifndef FLOWFIELD_GRID_H
#define FLOWFIELD_GRID_H

#include "flowfield/layout.h"

enum {
    /* A cell's cost matters this far away: to the largest body, and one step beyond. */
    COST_REACH = FF_MAX_BODY_SIZE / 2 + 1,
    /* A line this long may be read from up to COST_REACH above, below or left of any tile. */
    COST_LINE = 32
};

struct ff_grid {
    Layout layout;
    uint8_t *costs; /* cell (0,0), in a margin of impassable cells */
    ptrdiff_t pitch;
    uint8_t *block;       /* the allocation that holds them */
    uint32_t census[256]; /* how many cells have each cost */

    /* The revision counts edits. A tile has that of the last edit within COST_REACH of it, and a
     * region the latest of its tiles. */
    uint64_t revision;
    uint64_t *tile_revisions; /* by tile_number */
    uint64_t *region_revisions;
};

static inline const uint8_t *grid_costs_from(const ff_grid *grid, ff_cell cell)
{
    return &grid->costs[cell.y * grid->pitch + cell.x];
}

/* The tiles of a region that the edits after `revision` may affect. */
TileBits ff__grid_edited_since(const ff_grid *grid, int region, uint64_t revision);

/* The memory that the grid holds. */
size_t ff__grid_bytes(const ff_grid *grid);

#endif
