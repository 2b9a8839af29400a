/* All that follows from final totals: headings, their lean, and sight. */
#include "flowfield/field.h"

enum {
    BATCH_REGIONS = 256,
    TILES_BEFORE_THREADS = 512 /* fewer are done before another thread could wake */
};

static void add_with_neighbours(ff_field *field, TileAt at)
{
    for (Step step = STEP_NONE; step < STEP_COUNT; step++) {
        ff_cell way = step_from((ff_cell){0, 0}, step);
        TileAt neighbour = {at.x + way.x, at.y + way.y};
        if (tiles_is_live(&field->tiles, neighbour))
            set_add(field->sets[SET_FLOW], &field->tiles.layout, neighbour);
    }
}

static void find_stale_flow(ff_field *field)
{
    const Layout *layout = &field->tiles.layout;
    for (int region = 0; region < layout->region_count; region++) {
        TileBits changed = field->sets[SET_CHANGED][region];
        field->sets[SET_CHANGED][region] = 0;
        field->sets[SET_REDONE][region] |= changed;
        field->sets[SET_FLOW][region] |= changed;
        while (changed && !field->is_rebuilding)
            add_with_neighbours(field, tile_in_region(layout, region, take_place(&changed)));
    }
    field->is_rebuilding = false;
}

/* Flow depends on no other flow, so a batch is shared out by region with no more ado. */
typedef struct {
    const ff_field *field;
    struct {
        int region;
        TileBits tiles;
    } parts[BATCH_REGIONS];
    size_t part_count, tile_count;
    atomic_bool out_of_range;
} Batch;

static void take_batch(ff_field *field, Batch *batch, size_t tiles_allowed)
{
    TileBits *stale = field->sets[SET_FLOW];
    batch->part_count = batch->tile_count = 0;
    for (int region = 0; region < field->tiles.layout.region_count; region++) {
        TileBits before = stale[region];
        for (; stale[region] && batch->tile_count < tiles_allowed; batch->tile_count++)
            take_place(&stale[region]);
        if (stale[region] == before)
            continue;
        batch->parts[batch->part_count].region = region;
        batch->parts[batch->part_count].tiles = before ^ stale[region];
        if (++batch->part_count == BATCH_REGIONS)
            return;
    }
}

static void write_part(void *context, size_t index)
{
    Batch *batch = context;
    const ff_field *field = batch->field;
    for (TileBits tiles = batch->parts[index].tiles; tiles;) {
        TileAt at =
            tile_in_region(&field->tiles.layout, batch->parts[index].region, take_place(&tiles));
        Patch patch = patch_at(&field->tiles, &field->mover, at);
        if (!field->kernel->flow(&patch, field->line_of_sight))
            atomic_store(&batch->out_of_range, true);
    }
}

/* Runs are counted back from the goal, so tiles are best leaned in the order they were relaxed. */
static Span lean_order(const ff_field *field, TileAt at)
{
    return field->to_relax.spans[tile_number(&field->tiles.layout, at)];
}

static void follow_up(ff_field *field, int region, TileBits tiles)
{
    if (tiles & field->sight.looked_at[region])
        sight_restart(&field->sight);
    while (tiles) {
        TileAt at = tile_in_region(&field->tiles.layout, region, take_place(&tiles));
        ff__queue_push(&field->to_lean, (Wake){at, lean_order(field, at)});
    }
}

static bool is_empty(const TileBits *set, const Layout *layout)
{
    for (int region = 0; region < layout->region_count; region++)
        if (set[region])
            return false;
    return true;
}

static ff_status write_headings(ff_field *field, size_t *budget)
{
    Batch batch;
    batch.field = field;
    atomic_init(&batch.out_of_range, false);
    while (!is_empty(field->sets[SET_FLOW], &field->tiles.layout)) {
        if (*budget == 0)
            return FF_PENDING;
        take_batch(field, &batch, budget_affords(*budget, PRICE_FLOW));
        budget_spend(budget, batch.tile_count * PRICE_FLOW);
        ff_pool *pool = batch.tile_count >= TILES_BEFORE_THREADS ? field->pool : NULL;
        ff_pool_run(pool, write_part, &batch, batch.part_count);
        if (atomic_load(&batch.out_of_range))
            return FF_ERROR_RANGE;
        for (size_t i = 0; field->line_of_sight && i < batch.part_count; i++)
            follow_up(field, batch.parts[i].region, batch.parts[i].tiles);
    }
    return FF_OK;
}

static bool visit_to_lean(void *context, Wake wake, Wakes *wakes)
{
    const ff_field *field = context;
    Patch patch = patch_at(&field->tiles, &field->mover, wake.at);
    field->kernel->lean(&patch, wake.span, wakes);
    drop_blank_wakes(field, wakes);
    for (int i = 0; i < wakes->count; i++)
        wakes->wakes[i].span = lean_order(field, wakes->wakes[i].at);
    return true;
}

static ff_status cast_sight(ff_field *field, size_t *budget)
{
    Scene scene = {&field->tiles, field->goals, field->goal_count, field->mover.cheapest};
    if (field->sight.casting) {
        size_t spent = ff__sight_cast(&field->sight, &scene, budget_affords(*budget, PRICE_SIGHT));
        budget_spend(budget, spent * PRICE_SIGHT);
    }
    return field->sight.casting ? FF_PENDING : FF_OK;
}

ff_status ff__write_flow(ff_field *field, size_t *budget)
{
    find_stale_flow(field);
    ff_status status = write_headings(field, budget);
    if (status == FF_OK && field->line_of_sight)
        status = field_drain(field, &field->to_lean, visit_to_lean, PRICE_LEAN, budget);
    if (status == FF_OK && field->line_of_sight)
        status = cast_sight(field, budget);
    return status;
}
