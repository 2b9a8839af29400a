/* Facts about the cells of a tile, a bit each. The tile may be blank. */
#ifndef FLOWFIELD_KERNEL_MASKS_H
#define FLOWFIELD_KERNEL_MASKS_H

#include "flowfield/kernel/costs.h"

static TileMask mask_of_open(const TileView *view)
{
    TileMask open;
    if (view->ground->kind == GROUND_PLAIN) {
        memset(&open, UINT8_MAX, sizeof open);
        return open;
    }
    Costs costs;
    find_costs(&costs, view);
    for (int y = 0; y < TILE_SIDE; y++)
        open.rows[y] = (uint16_t)~row_bits(row_is(cost_row(&costs, 0, y), FF_COST_IMPASSABLE));
    return open;
}

static TileMask mask_of_reached(const TileView *view)
{
    TileMask reached;
    for (int y = 0; y < TILE_SIDE; y++)
        reached.rows[y] =
            (uint16_t)~row_bits(row_is(row_below(UNREACHED, (*view->slot)->totals[y]), 0));
    return reached;
}

#endif
