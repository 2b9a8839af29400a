/* What casting sight asks of every cell that it lights, when there are several goals or weights.
 * Each is for one row of a tile, and compilers vectorise them by themselves. */
#ifndef FLOWFIELD_KERNEL_SIGHT_ROWS_H
#define FLOWFIELD_KERNEL_SIGHT_ROWS_H

#include "flowfield/kernel/row.h"

#include <stdlib.h>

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

static unsigned row_heading_for(const Heading *headings, ff_cell to_goal)
{
    uint16_t lanes[TILE_SIDE];
    row_store(lanes, row_from_bytes(headings));
#if defined(__wasm__) && defined(__clang__)
    /* clang 19 crashes on the vector code that it makes of this loop. */
#pragma clang loop vectorize(disable) unroll(disable)
#endif
    for (int x = 0; x < TILE_SIDE; x++) {
        int across = lanes[x] & HEADING_WEST ? x - to_goal.x : to_goal.x - x;
        int down = lanes[x] & HEADING_NORTH ? -to_goal.y : to_goal.y;
        int lead = lanes[x] & HEADING_VERTICAL ? down - across : across - down;
        lanes[x] = (across | down | lead) >= 0 ? LANE_MAX : 0;
    }
    return row_bits(row_load(lanes));
}

#endif
