/* The flow of one tile. A step is best if the totals at its two ends differ by just its cost.
 * Final totals one open step apart differ by DEAREST_STEP at most, so their low 16 bits tell. */
#ifndef FLOWFIELD_KERNEL_FLOW_H
#define FLOWFIELD_KERNEL_FLOW_H

#include "flowfield/kernel/costs.h"

typedef uint16_t RingedHalves[RINGED_SIDE][RINGED_SIDE];

/* Returns whether every total of the tile is in range. */
static bool gather_low_halves(RingedHalves halves, const Patch *patch)
{
    const Tile *tile = *patch->slot;
    const Tile *west = patch_neighbour(patch, -1, 0);
    const Tile *east = patch_neighbour(patch, 1, 0);
    for (int y = -1; y <= TILE_SIDE; y += TILE_SIDE + 1) {
        const Tile *beyond = patch_neighbour(patch, 0, y >> TILE_SHIFT);
        Row low = row_low_halves(beyond->totals[y & TILE_LAST]);
        halves[y + 1][0] = (uint16_t)patch_total(patch, -1, y);
        memcpy(&halves[y + 1][1], &low, sizeof low);
        halves[y + 1][TILE_SIDE + 1] = (uint16_t)patch_total(patch, TILE_SIDE, y);
    }
    Row beyond_limit = row_splat(0);
    for (int y = 0; y < TILE_SIDE; y++) {
        Row low = row_low_halves(tile->totals[y]);
        halves[y + 1][0] = (uint16_t)west->totals[y][TILE_LAST];
        memcpy(&halves[y + 1][1], &low, sizeof low);
        halves[y + 1][TILE_SIDE + 1] = (uint16_t)east->totals[y][0];
        beyond_limit |= row_is(row_high_halves(tile->totals[y]), TOTAL_LIMIT >> 16);
    }
    return !row_any(beyond_limit);
}

/* Masks for one row, by Step. */
typedef struct {
    Row best[STEP_COUNT];
    Row dearer[STEP_SOUTH_EAST]; /* that neighbour costs more than the cell itself */
} Choices;

ROW_INLINE void find_choices(Choices *choices, const Costs *costs, RingedHalves halves, int y)
{
    Row here = row_load(&halves[y + 1][1]);
#pragma GCC unroll 8
    for (Step step = STEP_EAST; step < STEP_COUNT; step++) {
        ff_cell way = step_from((ff_cell){0, 0}, step);
        Row there = row_load(&halves[y + 1 + way.y][1 + way.x]);
        Row tight = row_equal(here - step_cost_row(costs, y, way.x, way.y), there);
        choices->best[step] = tight & ~blocked_row(costs, y, way.x, way.y);
        if (step < STEP_SOUTH_EAST)
            choices->dearer[step] =
                ~row_at_least(cost_row(costs, 0, y), cost_row(costs, way.x, y + way.y));
    }
}

ROW_INLINE Row flag(Row mask, int value)
{
    return mask & row_splat(value);
}

/* Each of these is right in the lanes where a step of its kind is best. None leans towards ground
 * that is dearer than the cell's own. */
ROW_INLINE Row straight_heading(Row leans)
{
    return row_select(leans, row_splat(LEAN_HALFWAY << LEAN_SHIFT),
                      row_splat(LEAN_STRAIGHT << LEAN_SHIFT));
}

ROW_INLINE Row horizontal_heading(const Row *best, const Row *dearer)
{
    Row east = best[STEP_EAST];
    Row south = row_select(east, best[STEP_SOUTH_EAST], best[STEP_SOUTH_WEST]);
    Row north = row_select(east, best[STEP_NORTH_EAST], best[STEP_NORTH_WEST]);
    south &= ~dearer[STEP_SOUTH];
    north &= ~dearer[STEP_NORTH];
    return straight_heading(south | north) | flag(~east, HEADING_WEST) |
           flag(north & ~south, HEADING_NORTH);
}

ROW_INLINE Row vertical_heading(const Row *best, const Row *dearer)
{
    Row south = best[STEP_SOUTH];
    Row east = row_select(south, best[STEP_SOUTH_EAST], best[STEP_NORTH_EAST]);
    Row west = row_select(south, best[STEP_SOUTH_WEST], best[STEP_NORTH_WEST]);
    east &= ~dearer[STEP_EAST];
    west &= ~dearer[STEP_WEST];
    return straight_heading(east | west) | flag(~south, HEADING_NORTH) |
           flag(west & ~east, HEADING_WEST) | row_splat(HEADING_VERTICAL);
}

ROW_INLINE Row diagonal_heading(const Row *best, const Row *dearer)
{
    Row south = best[STEP_SOUTH_EAST] | best[STEP_SOUTH_WEST];
    Row east = row_select(south, best[STEP_SOUTH_EAST], best[STEP_NORTH_EAST]);
    Row dear_across = row_select(east, dearer[STEP_EAST], dearer[STEP_WEST]);
    Row dear_along = row_select(south, dearer[STEP_SOUTH], dearer[STEP_NORTH]);
    Row lean = row_select(dear_across ^ dear_along, row_splat(LEAN_VEER << LEAN_SHIFT),
                          row_splat(LEAN_DIAGONAL << LEAN_SHIFT));
    return lean | flag(~east, HEADING_WEST) | flag(~south, HEADING_NORTH) |
           flag(dear_across & ~dear_along, HEADING_VERTICAL);
}

/* Ties go in the order of Step, so the later choices here overrule the earlier. */
ROW_INLINE Row choose_heading(const Choices *choices, Row wall)
{
    const Row *best = choices->best;
    Row heading = row_select(wall, row_splat(HEADING_WALL), row_splat(HEADING_STILL));
    heading = row_select(best[STEP_SOUTH_EAST] | best[STEP_SOUTH_WEST] | best[STEP_NORTH_EAST] |
                             best[STEP_NORTH_WEST],
                         diagonal_heading(best, choices->dearer), heading);
    heading = row_select(best[STEP_SOUTH] | best[STEP_NORTH],
                         vertical_heading(best, choices->dearer), heading);
    return row_select(best[STEP_EAST] | best[STEP_WEST], horizontal_heading(best, choices->dearer),
                      heading);
}

static bool flow_tile(const Patch *patch, bool with_sight)
{
    Costs costs;
    RingedHalves halves;
    find_costs(&costs, patch);
    bool in_range = gather_low_halves(halves, patch);

    Tile *tile = *patch->slot;
    for (int y = 0; y < TILE_SIDE; y++) {
        Choices choices;
        find_choices(&choices, &costs, halves, y);
        row_to_bytes(tile->headings[y], choose_heading(&choices, wall_row(&costs, 0, y)));
    }
    if (with_sight)
        for (int y = 0; y < TILE_SIDE; y++)
            tile->clear[y] =
                (uint16_t)row_bits(row_is(cost_row(&costs, 0, y), patch->mover->cheapest));
    return in_range;
}

#endif
