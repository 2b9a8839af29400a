#include "flowfield/mover.h"

bool ff__mover_init(Mover *mover, const ff_grid *grid, const ff_field_options *options)
{
    if (options->body_size < 0 || options->body_size > FF_MAX_BODY_SIZE)
        return false;
    int size = max_int(options->body_size, 1);
    *mover = (Mover){.grid = grid, .before = (size - 1) / 2, .after = size / 2};
    mover->centre_shift = size % 2 ? 0.0F : 0.5F;
    for (int cost = 1; cost < FF_COST_IMPASSABLE; cost++) {
        mover->profile[cost] = options->profile ? options->profile[cost] : (uint8_t)cost;
        if (mover->profile[cost] == 0)
            return false;
    }
    mover->profile[FF_COST_IMPASSABLE] = FF_COST_IMPASSABLE;
    ff__mover_survey(mover);
    return true;
}

void ff__mover_survey(Mover *mover)
{
    mover->cheapest = FF_COST_IMPASSABLE - 1;
    mover->pays_grid_costs = true;
    mover->fits_short_profile = true;
    for (int cost = 1; cost < FF_COST_IMPASSABLE; cost++) {
        if (mover->grid->census[cost] == 0)
            continue;
        mover->cheapest = (uint8_t)min_int(mover->cheapest, mover->profile[cost]);
        mover->pays_grid_costs &= mover->profile[cost] == cost;
        mover->fits_short_profile &= cost < SHORT_PROFILE;
    }
}

uint8_t ff__mover_cost(const Mover *mover, ff_cell cell)
{
    int dearest = 0;
    for (int y = -mover->before; y <= mover->after; y++) {
        const uint8_t *costs = grid_costs_from(mover->grid, (ff_cell){cell.x, cell.y + y});
        for (int x = -mover->before; x <= mover->after; x++)
            dearest = max_int(dearest, mover->profile[costs[x]]);
    }
    return (uint8_t)dearest;
}
