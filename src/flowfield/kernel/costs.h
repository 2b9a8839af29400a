/* What the mover pays in one tile and its ring, and which steps are open there. */
#ifndef FLOWFIELD_KERNEL_COSTS_H
#define FLOWFIELD_KERNEL_COSTS_H

#include "flowfield/kernel/row.h"

enum { COST_LINES = RINGED_SIDE + FF_MAX_BODY_SIZE - 1 };

typedef struct {
    const uint8_t *origin; /* the tile's first cell, in the grid itself or in `lines` */
    ptrdiff_t pitch;
    uint8_t lines[COST_LINES][COST_LINE];
    uint8_t spread[COST_LINES][COST_LINE];
} Costs;

/* x and y run from -1 to TILE_SIDE. */
ROW_INLINE uint8_t cost_at(const Costs *costs, int x, int y)
{
    return costs->origin[y * costs->pitch + x];
}

ROW_INLINE Row cost_row(const Costs *costs, int x, int y)
{
    return row_from_bytes(&costs->origin[y * costs->pitch + x]);
}

ROW_INLINE Row wall_row(const Costs *costs, int x, int y)
{
    return row_is(cost_row(costs, x, y), FF_COST_IMPASSABLE);
}

/* The dearest of `count` costs that lie `gap` apart, for a ringed row of cells. */
ROW_INLINE void line_dearest(uint8_t *to, const uint8_t *from, ptrdiff_t gap, int count)
{
    /* Two overlapping rows cover the eighteen cells. */
    for (int x = 0; x <= RINGED_SIDE - TILE_SIDE; x += RINGED_SIDE - TILE_SIDE) {
        Row dearest = row_from_bytes(from + x);
        for (int i = 1; i < count; i++)
            dearest = row_max(dearest, row_from_bytes(from + x + i * gap));
        row_to_bytes(to + x, dearest);
    }
}

static void find_costs(Costs *costs, const Patch *patch)
{
    const Mover *mover = patch->mover;
    int body = mover->before + 1 + mover->after;
    costs->origin = grid_costs_from(mover->grid, tile_origin(patch->at));
    costs->pitch = mover->grid->pitch;
    if (body == 1 && mover->pays_grid_costs)
        return;

    const uint8_t *corner = costs->origin - (1 + mover->before) * (costs->pitch + 1);
    int lines = RINGED_SIDE + body - 1;
    for (int y = 0; y < lines; y++)
        line_through_profile(costs->lines[y], corner + y * costs->pitch, mover);
    if (body > 1) {
        for (int y = 0; y < lines; y++)
            line_dearest(costs->spread[y], costs->lines[y], 1, body);
        for (int y = 0; y < RINGED_SIDE; y++)
            line_dearest(costs->lines[y], costs->spread[y], COST_LINE, body);
    }
    costs->origin = &costs->lines[1][1];
    costs->pitch = COST_LINE;
}

/* A mask of the cells in row y that cannot step by (dx, dy). */
ROW_INLINE Row blocked_row(const Costs *costs, int y, int dx, int dy)
{
    return wall_row(costs, 0, y) | wall_row(costs, dx, y) | wall_row(costs, 0, y + dy) |
           wall_row(costs, dx, y + dy);
}

/* What that step costs where it is open. */
ROW_INLINE Row step_cost_row(const Costs *costs, int y, int dx, int dy)
{
    return cost_row(costs, 0, y) * row_splat(dx && dy ? DIAGONAL : STRAIGHT);
}

#endif
