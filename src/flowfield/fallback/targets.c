#include "flowfield/fallback/targets.h"

#include "flowfield/field.h"

#include <math.h>

/* An island with more than this share of all their cells is not worth repairing. */
enum { REPAIR_SHARE = 4 };

void ff__targets_restart(TargetSearch *search, ff_field *routes)
{
    /* The islands passed so far refer to a list that was never handed over. */
    if (search->is_wanted && search->island > 0)
        routes->must_restart = true;
    search->is_wanted = true;
    search->island = search->nearest.cells.count = 0;
    search->is_within_island = false;
}

/* No route leaves an island, so its totals bear out no others. */
static void forget_island(ff_field *routes, const Islands *islands, const Island *island)
{
    for (int32_t i = island->first_run; i != NO_RUN; i = islands->runs[i].link) {
        const CellRun *run = &islands->runs[i];
        for (ff_cell cell = {run->first, run->y}; cell.x <= run->last; cell.x++)
            if (tiles_is_live(&routes->tiles, tile_of(cell)))
                *tiles_total_place(&routes->tiles, cell) = UNREACHED;
    }
    routes->must_seed = true;
    routes->status = FF_PENDING;
}

static bool has_same_targets(const Island *island, const GoalList *old, const NearestCells *nearest)
{
    return island->target_count == nearest->cells.count - nearest->first &&
           memcmp(&old->items[island->first_target], &nearest->cells.items[nearest->first],
                  island->target_count * sizeof(Goal)) == 0;
}

static void finish_island(const TargetSearch *search, Islands *islands, ff_field *routes,
                          size_t *budget)
{
    Island *island = &islands->items[search->island];
    const NearestCells *nearest = &search->nearest;
    if (!routes->must_restart && !has_same_targets(island, &routes->goals.list, nearest)) {
        if (island->cell_count > islands->cell_count / REPAIR_SHARE ||
            routes->status == FF_ERROR_RANGE) {
            routes->must_restart = true;
        } else {
            forget_island(routes, islands, island);
            budget_spend(budget, island->cell_count);
        }
    }
    island->first_target = nearest->first;
    island->target_count = nearest->cells.count - nearest->first;
}

static ff_status search_island(TargetSearch *search, const GoalTree *tree, const Islands *islands,
                               size_t *budget)
{
    if (!search->is_within_island) {
        search->is_within_island = true;
        search->run = islands->items[search->island].first_run;
        search->nearest.first = search->nearest.cells.count;
        search->nearest.score = INFINITY;
    }
    for (; search->run != NO_RUN; search->run = islands->runs[search->run].link) {
        if (*budget == 0)
            return FF_PENDING;
        if (!ff__goal_tree_offer(tree, &islands->runs[search->run], &search->nearest))
            return FF_ERROR_MEMORY;
        budget_spend(budget, PRICE_RUN);
    }
    search->is_within_island = false;
    return FF_OK;
}

ff_status ff__targets_find(TargetSearch *search, const GoalTree *tree, Islands *islands,
                           ff_field *routes, size_t *budget)
{
    if (!search->is_wanted)
        return FF_OK;
    for (; search->island < islands->count; search->island++) {
        ff_status status = search_island(search, tree, islands, budget);
        if (status != FF_OK)
            return status;
        finish_island(search, islands, routes, budget);
    }
    /* The two lists take turns, so both get the room at once. */
    if (!ff__goal_list_reserve(&routes->goals.list, search->nearest.cells.capacity))
        return FF_ERROR_MEMORY;
    GoalList old = routes->goals.list;
    routes->goals.list = search->nearest.cells;
    search->nearest.cells = old;
    search->is_wanted = false;
    return FF_OK;
}
