/* Integration within one tile.
 *
 * A sweep runs down the tile, giving each row the best of the three steps from the row above, all
 * sixteen cells at once. Another runs up. The tile is then transposed, so that the same two sweeps
 * run left and right; and so on, in turn, until a pair of sweeps changes nothing. Each pair
 * carries routes round another bend.
 *
 * To fit a row in one register, a visit looks at a window of 65535 totals, up from the lowest that
 * it was woken for. A lane holds a cell's slack, which is how far its total lies below the top of
 * the window. So more is better, a step subtracts, and 0 stands for a wall, an unreached cell and
 * a total beyond the window alike. If the work goes beyond the window, the tile wakes itself. */
#ifndef FLOWFIELD_KERNEL_RELAX_H
#define FLOWFIELD_KERNEL_RELAX_H

#include "flowfield/kernel/costs.h"

/* The tile's rows or its columns, as lines 1 to 16. Lines 0 and 17 are in the ring. */
typedef struct {
    Row slack[RINGED_SIDE];
    Row straight[RINGED_SIDE], diagonal[RINGED_SIDE]; /* step costs; LANE_MAX in a wall */
    Row wall[RINGED_SIDE];
} Sheet;

enum { RING_BEFORE = 0, FIRST_LINE = 1, LAST_LINE = TILE_SIDE, RING_AFTER = TILE_SIDE + 1 };

ROW_INLINE void price_line(Sheet *sheet, int line, Row cost)
{
    Row wall = row_is(cost, FF_COST_IMPASSABLE);
    sheet->wall[line] = wall;
    sheet->straight[line] = cost * row_splat(STRAIGHT) | wall;
    sheet->diagonal[line] = cost * row_splat(DIAGONAL) | wall;
}

/* The slack that line `to` would have by way of the line beside it, `from`. */
ROW_INLINE Row offer(const Sheet *sheet, Row slack, int from, int to)
{
    /* A diagonal passes a cell of each line. One is masked before the shift, the other after. */
    Row passing = slack & ~sheet->wall[to];
    Row slanting = row_max(row_from_before(passing), row_from_after(passing));
    return row_max(row_minus(slack, sheet->straight[to]),
                   row_minus(slanting, sheet->diagonal[to] | sheet->wall[from]));
}

ROW_INLINE Row relax_line(Sheet *sheet, Row slack, int from, int to, Row *changes)
{
    Row before = sheet->slack[to];
    Row after = row_max(before, offer(sheet, slack, from, to));
    *changes |= before ^ after;
    return sheet->slack[to] = after;
}

/* Each line waits for the one before, so two sweeps together take no longer than one. */
static bool sweep_both_ways(Sheet *sheet)
{
    Row changes = row_splat(0);
    Row down = sheet->slack[FIRST_LINE];
    Row up = sheet->slack[LAST_LINE];
    for (int i = 1; i < TILE_SIDE; i++) {
        down = relax_line(sheet, down, FIRST_LINE + i - 1, FIRST_LINE + i, &changes);
        up = relax_line(sheet, up, LAST_LINE - i + 1, LAST_LINE - i, &changes);
    }
    return row_any(changes);
}

static void transpose_slack(Sheet *to, const Sheet *from)
{
    rows_transpose(&to->slack[FIRST_LINE], &from->slack[FIRST_LINE]);
}

ROW_INLINE void enter_from_ring(Sheet *sheet)
{
    Row changes = row_splat(0);
    relax_line(sheet, sheet->slack[RING_BEFORE], RING_BEFORE, FIRST_LINE, &changes);
    relax_line(sheet, sheet->slack[RING_AFTER], RING_AFTER, LAST_LINE, &changes);
}

/* A best route never turns by more than a right angle at one cell. So after one pair of sweeps,
 * if the other finds nothing to do then neither would the first. */
static void settle(Sheet *rows, Sheet *columns)
{
    enter_from_ring(rows);
    transpose_slack(columns, rows);
    enter_from_ring(columns);
    sweep_both_ways(columns);
    for (;;) {
        transpose_slack(rows, columns);
        if (!sweep_both_ways(rows))
            return;
        transpose_slack(columns, rows);
        if (!sweep_both_ways(columns))
            return;
    }
}

/* One visit. */
typedef struct {
    const Patch *patch;
    Costs costs;
    uint32_t top; /* of the window */
    Sheet rows, columns;
    Row slack_before[TILE_SIDE];
    uint32_t highest; /* no total above this has steps left to try */
    bool changed;
} Relaxing;

typedef struct {
    uint32_t totals[TILE_SIDE];
    uint8_t costs[TILE_SIDE];
} Column;

ROW_INLINE void gather_column(Column *column, const Relaxing *visit, int dx)
{
    const Tile *tile = patch_neighbour(visit->patch, dx, 0);
    int x = dx < 0 ? -1 : TILE_SIDE;
#pragma GCC unroll 16
    for (int y = 0; y < TILE_SIDE; y++) {
        column->totals[y] = tile->totals[y][x & TILE_LAST];
        column->costs[y] = cost_at(&visit->costs, x, y);
    }
}

static void load_sheets(Relaxing *visit)
{
    Sheet *rows = &visit->rows;
    Sheet *columns = &visit->columns;
    const Patch *patch = visit->patch;
    const uint32_t top = visit->top;
    Column west;
    Column east;
    gather_column(&west, visit, -1);
    gather_column(&east, visit, 1);

    Row across[TILE_SIDE];
    Row down[TILE_SIDE];
    const Tile *tile = *patch->slot;
    for (int y = 0; y < TILE_SIDE; y++) {
        across[y] = cost_row(&visit->costs, 0, y);
        price_line(rows, FIRST_LINE + y, across[y]);
        rows->slack[FIRST_LINE + y] = visit->slack_before[y] = row_below(top, tile->totals[y]);
    }
    rows_transpose(down, across);
    for (int x = 0; x < TILE_SIDE; x++)
        price_line(columns, FIRST_LINE + x, down[x]);

    price_line(rows, RING_BEFORE, cost_row(&visit->costs, 0, -1));
    price_line(rows, RING_AFTER, cost_row(&visit->costs, 0, TILE_SIDE));
    price_line(columns, RING_BEFORE, row_from_bytes(west.costs));
    price_line(columns, RING_AFTER, row_from_bytes(east.costs));
    rows->slack[RING_BEFORE] = row_below(top, patch_neighbour(patch, 0, -1)->totals[TILE_LAST]);
    rows->slack[RING_AFTER] = row_below(top, patch_neighbour(patch, 0, 1)->totals[0]);
    columns->slack[RING_BEFORE] = row_below(top, west.totals);
    columns->slack[RING_AFTER] = row_below(top, east.totals);
}

ROW_INLINE void note_lowered(Relaxing *visit, uint32_t total)
{
    visit->changed = true;
    visit->highest = total > visit->highest ? total : visit->highest;
}

/* The highest total among the lanes that are not 0. */
ROW_INLINE uint32_t highest_total(const Relaxing *visit, Row negated_slack)
{
    return visit->top - (uint16_t)-row_highest(negated_slack);
}

static void store_totals(Relaxing *visit)
{
    Tile *tile = *visit->patch->slot;
    const uint32_t top = visit->top;
    Row negated = row_splat(0);
    for (int y = 0; y < TILE_SIDE; y++) {
        Row slack = visit->rows.slack[FIRST_LINE + y];
        Row lowered = slack & ~row_equal(slack, visit->slack_before[y]);
        row_store_below(top, tile->totals[y], lowered);
        negated = row_max(negated, -lowered);
    }
    if (row_any(negated))
        note_lowered(visit, highest_total(visit, negated));
}

/* Wakes the neighbour across an edge, if the edge can lower a cell of it. */
ROW_INLINE void leave_by_edge(const Relaxing *visit, int dx, int dy, Wakes *wakes)
{
    const Sheet *sheet = dx ? &visit->columns : &visit->rows;
    int edge = dx + dy < 0 ? FIRST_LINE : LAST_LINE;
    int ring = edge + dx + dy;
    Row offered = offer(sheet, sheet->slack[edge], edge, ring);
    Row taken = ~row_at_least(sheet->slack[ring], offered);
    if (!row_any(taken))
        return;
    Row sources = sheet->slack[edge] & (taken | row_from_before(taken) | row_from_after(taken));
    Span span = {visit->top - row_highest(sources), highest_total(visit, -(offered & taken))};
    patch_wake(visit->patch, dx, dy, span, wakes);
}

/* The four steps between a corner of the tile and a corner of the ring are in no line. This is
 * what `to` would total by such a step, or UNREACHED if that is no gain. */
ROW_INLINE uint32_t corner_offer(const Relaxing *visit, ff_cell from, ff_cell to)
{
    const Costs *costs = &visit->costs;
    uint32_t cost = cost_at(costs, to.x, to.y);
    uint32_t total = patch_total(visit->patch, from.x, from.y) + cost * DIAGONAL;
    bool gains = (total < patch_total(visit->patch, to.x, to.y)) & (cost != FF_COST_IMPASSABLE) &
                 (cost_at(costs, from.x, to.y) != FF_COST_IMPASSABLE) &
                 (cost_at(costs, to.x, from.y) != FF_COST_IMPASSABLE);
    return gains ? total : UNREACHED;
}

ROW_INLINE ff_cell tile_corner(ff_cell way)
{
    return (ff_cell){way.x < 0 ? 0 : TILE_LAST, way.y < 0 ? 0 : TILE_LAST};
}

ROW_INLINE void enter_by_corner(Relaxing *visit, Step step)
{
    ff_cell corner = tile_corner(step_from((ff_cell){0, 0}, step));
    uint32_t total = corner_offer(visit, step_from(corner, step), corner);
    if (total != UNREACHED) {
        (*visit->patch->slot)->totals[corner.y][corner.x] = total;
        note_lowered(visit, total);
    }
}

ROW_INLINE void leave_by_corner(const Relaxing *visit, Step step, Wakes *wakes)
{
    ff_cell way = step_from((ff_cell){0, 0}, step);
    ff_cell corner = tile_corner(way);
    uint32_t total = corner_offer(visit, corner, step_from(corner, step));
    if (total != UNREACHED)
        patch_wake(visit->patch, way.x, way.y, (Span){total, total}, wakes);
}

/* Steps from totals near the top of the window may not have fitted in it. */
static void wake_for_next_window(const Relaxing *visit, Wakes *wakes)
{
    uint32_t unfinished = visit->top - DEAREST_STEP;
    if (visit->highest < unfinished)
        return;
    if (visit->highest > visit->top)
        unfinished = ff__patch_span(visit->patch, unfinished).low; /* skip empty windows */
    if (unfinished <= visit->highest)
        patch_wake(visit->patch, 0, 0, (Span){unfinished, visit->highest}, wakes);
}

static bool relax_tile(const Patch *patch, Span span, Wakes *wakes)
{
    Relaxing visit;
    visit.patch = patch;
    visit.top = span.low + LANE_MAX;
    visit.highest = span.high;
    visit.changed = false;
    find_costs(&visit.costs, patch);

#pragma GCC unroll 4
    for (Step step = STEP_SOUTH_EAST; step < STEP_COUNT; step++)
        enter_by_corner(&visit, step);
    load_sheets(&visit);
    settle(&visit.rows, &visit.columns);
    store_totals(&visit);

    leave_by_edge(&visit, 0, -1, wakes);
    leave_by_edge(&visit, 0, 1, wakes);
    leave_by_edge(&visit, -1, 0, wakes);
    leave_by_edge(&visit, 1, 0, wakes);
#pragma GCC unroll 4
    for (Step step = STEP_SOUTH_EAST; step < STEP_COUNT; step++)
        leave_by_corner(&visit, step, wakes);
    wake_for_next_window(&visit, wakes);
    return visit.changed;
}

#endif
