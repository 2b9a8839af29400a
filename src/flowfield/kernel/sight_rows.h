/* What casting sight asks of every cell that it lights, when there are several goals or weights.
 * Each is for one row of a tile. */
#ifndef FLOWFIELD_KERNEL_SIGHT_ROWS_H
#define FLOWFIELD_KERNEL_SIGHT_ROWS_H

#include "flowfield/kernel/row.h"

#include <stdlib.h>

/* Compilers vectorise this by themselves. */
static unsigned row_of_goal(const uint32_t *totals, ff_cell to_goal, uint32_t start, uint32_t cost)
{
    const int down = abs(to_goal.y);
    uint16_t own[TILE_SIDE];
    for (int x = 0; x < TILE_SIDE; x++) {
        int across = abs(to_goal.x - x);
        int length =
            max_int(across, down) * STRAIGHT + min_int(across, down) * (DIAGONAL - STRAIGHT);
        bool is_own = (totals[x] >= start) & (totals[x] - start == cost * (uint32_t)length);
        own[x] = is_own ? LANE_MAX : 0;
    }
    return row_bits(row_load(own));
}

/* Negates the lanes whose heading has the flag. */
KERNEL_INLINE Row negated_if(Row row, Row headings, int flag)
{
    const Row mask = row_is(row_and(headings, row_splat(flag)), flag);
    return row_subtract(row_xor(row, mask), mask);
}

/* Lanes are signed here. In its octant, a goal is ahead on both axes, and more so on the heading's
 * own. */
static unsigned row_heading_for(const Heading *headings, ff_cell to_goal)
{
    static const uint16_t columns[TILE_SIDE] = {EIGHT_FROM(0), EIGHT_FROM(8)};
    const Row row = row_from_bytes(headings);
    const Row across =
        negated_if(row_subtract(row_splat(to_goal.x), row_load(columns)), row, HEADING_WEST);
    const Row down = negated_if(row_splat(to_goal.y), row, HEADING_NORTH);
    const Row lead = negated_if(row_subtract(across, down), row, HEADING_VERTICAL);
    return row_bits(row_at_least(row_splat(INT16_MAX), row_or(row_or(across, down), lead)));
}

#endif
