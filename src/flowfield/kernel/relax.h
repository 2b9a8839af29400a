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
 * a total beyond the window alike. If the work goes beyond the window, the tile wakes itself.
 *
 * Functions that take `plain` are compiled twice. A plain tile has one cost and no walls. */
#ifndef FLOWFIELD_KERNEL_RELAX_H
#define FLOWFIELD_KERNEL_RELAX_H

#include "flowfield/kernel/scalar_relax.h"
#include "flowfield/kernel/span.h"

/* The tile's rows or its columns, as lines 1 to 16. Lines 0 and 17 are in the ring. */
typedef struct {
    _Alignas(sizeof(Row)) Row slack[RINGED_SIDE]; /* so that no line straddles two of the cache's */
    Row straight[RINGED_SIDE], diagonal[RINGED_SIDE]; /* step costs; LANE_MAX in a wall */
    Row wall[RINGED_SIDE];
} TileLines;

enum { RING_BEFORE = 0, FIRST_LINE = 1, LAST_LINE = TILE_SIDE, RING_AFTER = TILE_SIDE + 1 };

KERNEL_INLINE void price_line(TileLines *lines, int line, Row cost)
{
    Row wall = row_is(cost, FF_COST_IMPASSABLE);
    lines->wall[line] = wall;
    lines->straight[line] = row_or(row_times(cost, STRAIGHT), wall);
    lines->diagonal[line] = row_or(row_times(cost, DIAGONAL), wall);
}

/* The best of `slack`, and what line `to` would have by way of `source` in the line beside it. */
KERNEL_INLINE Row offer(const TileLines *lines, Row slack, Row source, int from, int to, bool plain)
{
    /* A diagonal passes a cell of each line. Walls go into its cost, and not into `source`, since
     * a sweep's speed is set by the steps from one line's slack to the next's. */
    Row diagonal = plain ? lines->diagonal[0] : row_or(lines->diagonal[to], lines->wall[from]);
    Row by_before = plain ? diagonal : row_or(diagonal, row_from_before(lines->wall[to]));
    Row by_after = plain ? diagonal : row_or(diagonal, row_from_after(lines->wall[to]));
    slack = row_max(slack, row_minus(source, lines->straight[plain ? 0 : to]));
    slack = row_max(slack, row_minus(row_from_before(source), by_before));
    return row_max(slack, row_minus(row_from_after(source), by_after));
}

KERNEL_INLINE Row relax_line(TileLines *lines, Row source, int from, int to, Row *changes,
                             bool plain)
{
    Row before = lines->slack[to];
    Row after = offer(lines, before, source, from, to, plain);
    *changes = row_or(*changes, row_xor(before, after));
    return lines->slack[to] = after;
}

/* Each line waits for the one before, so two sweeps together take no longer than one. */
KERNEL_INLINE Row sweep_both_ways(TileLines *lines, bool plain)
{
    Row changes = row_splat(0);
    Row down = lines->slack[FIRST_LINE];
    Row up = lines->slack[LAST_LINE];
    for (int i = 1; i < TILE_SIDE; i++) {
        down = relax_line(lines, down, FIRST_LINE + i - 1, FIRST_LINE + i, &changes, plain);
        up = relax_line(lines, up, LAST_LINE - i + 1, LAST_LINE - i, &changes, plain);
    }
    return changes;
}

static bool sweep_rough(TileLines *lines)
{
    return row_any(sweep_both_ways(lines, false));
}

static void sweep_plain(TileLines *lines)
{
    sweep_both_ways(lines, true);
}

static void transpose_slack(TileLines *to, const TileLines *from)
{
    rows_transpose(&to->slack[FIRST_LINE], &from->slack[FIRST_LINE]);
}

KERNEL_INLINE void enter_from_ring(TileLines *lines, bool plain)
{
    Row changes = row_splat(0);
    relax_line(lines, lines->slack[RING_BEFORE], RING_BEFORE, FIRST_LINE, &changes, plain);
    relax_line(lines, lines->slack[RING_AFTER], RING_AFTER, LAST_LINE, &changes, plain);
}

/* With nothing to go round, one pair of sweeps each way finds every route. */
static void settle_plain(TileLines *rows, TileLines *columns)
{
    enter_from_ring(rows, true);
    transpose_slack(columns, rows);
    enter_from_ring(columns, true);
    sweep_plain(columns);
    transpose_slack(rows, columns);
    sweep_plain(rows);
    transpose_slack(columns, rows);
}

/* How near the goal the two sides are that the sweeps of these lines start from. */
KERNEL_INLINE int nearness(const TileLines *lines)
{
    return max_int(row_lane(lines->slack[RING_BEFORE], TILE_SIDE / 2),
                   row_lane(lines->slack[RING_AFTER], TILE_SIDE / 2));
}

/* A best route never turns by more than a right angle at one cell. So after one pair of sweeps,
 * if the other finds nothing to do then neither would the first. */
static void settle_rough(TileLines *rows, TileLines *columns)
{
    enter_from_ring(rows, false);
    transpose_slack(columns, rows);
    enter_from_ring(columns, false);
    TileLines *lines = columns;
    TileLines *other = rows;
    if (nearness(rows) > nearness(columns)) {
        transpose_slack(rows, columns);
        lines = rows;
        other = columns;
    }
    sweep_rough(lines);
    do {
        transpose_slack(other, lines);
        TileLines *swept = lines;
        lines = other;
        other = swept;
    } while (sweep_rough(lines));
}

enum { REGIONS_THAT_FIT_IN_CACHE = 64 };

/* One visit. */
typedef struct {
    const TileView *view;
    const Costs *costs;
    uint32_t top;     /* of the window */
    uint32_t highest; /* no total above this has steps left to try */
    TileLines rows, columns;
    Row slack_before[TILE_SIDE];
} Relaxing;

KERNEL_INLINE Row ring_column_slack(const Relaxing *visit, int x)
{
    uint32_t totals[TILE_SIDE];
    UNROLLED_FOR (int y = 0; y < TILE_SIDE; y++)
        totals[y] = view_total(visit->view, x, y);
    return row_below(visit->top, totals);
}

static void load_slack(Relaxing *visit)
{
    visit->columns.slack[RING_BEFORE] = ring_column_slack(visit, -1);
    visit->columns.slack[RING_AFTER] = ring_column_slack(visit, TILE_SIDE);
    const TileView *view = visit->view;
    const uint32_t top = visit->top;
    Row *rows = visit->rows.slack;
    rows[RING_BEFORE] = row_below(top, view_neighbour(view, 0, -1)->totals[TILE_LAST]);
    rows[RING_AFTER] = row_below(top, view_neighbour(view, 0, 1)->totals[0]);
    if (view->before == *view->slot) {
        for (int y = 0; y < TILE_SIDE; y++)
            rows[FIRST_LINE + y] = visit->slack_before[y] = row_below(top, view->before->totals[y]);
    } else {
        UNROLLED_FOR (int y = 0; y < TILE_SIDE; y++)
            rows[FIRST_LINE + y] = visit->slack_before[y] = row_splat(0);
    }
}

/* On a large grid, a first visit waits for memory. This fetches the totals that it will write, and
 * the costs of the unreached neighbours, whose own first visits will soon follow. */
ALWAYS_INLINE void prefetch_for_new_tile(const TileView *view)
{
    const ff_grid *grid = view->mover->grid;
    if (view->before == *view->slot || grid->layout.region_count <= REGIONS_THAT_FIT_IN_CACHE)
        return;
    UNROLLED_FOR (int y = 0; y < TILE_SIDE; y++)
        PREFETCH((*view->slot)->totals[y]);
    for (Step step = STEP_EAST; step < STEP_SOUTH_EAST; step++) {
        ff_cell way = step_way(step);
        TileAt at = {view->at.x + way.x, view->at.y + way.y};
        if (view_neighbour(view, way.x, way.y) != view->before ||
            !layout_has_tile(&grid->layout, at))
            continue;
        const uint8_t *costs =
            grid_costs_from(grid, tile_origin(at)) + (way.x < 0 ? -1 : TILE_SIDE);
        UNROLLED_FOR (int y = 0; y < TILE_SIDE; y++)
            PREFETCH(costs + y * grid->pitch);
    }
}

KERNEL_INLINE Row ring_column_costs(const Costs *costs, int x)
{
    uint8_t column[TILE_SIDE];
    UNROLLED_FOR (int y = 0; y < TILE_SIDE; y++)
        column[y] = cost_at(costs, x, y);
    return row_from_bytes(column);
}

static void price_tile(TileLines *rows, TileLines *columns, const Costs *costs)
{
    _Alignas(sizeof(Row)) Row across[RINGED_SIDE];
    _Alignas(sizeof(Row)) Row down[RINGED_SIDE];
    down[RING_BEFORE] = ring_column_costs(costs, -1);
    down[RING_AFTER] = ring_column_costs(costs, TILE_SIDE);
    for (int line = 0; line < RINGED_SIDE; line++) {
        across[line] = cost_row(costs, 0, line - FIRST_LINE);
        price_line(rows, line, across[line]);
    }
    rows_transpose(&down[FIRST_LINE], &across[FIRST_LINE]);
    for (int line = 0; line < RINGED_SIDE; line++)
        price_line(columns, line, down[line]);
}

/* The highest total among the lanes that are not 0. */
KERNEL_INLINE uint32_t highest_total(const Relaxing *visit, Row negated_slack)
{
    return visit->top - (uint16_t)-row_highest(negated_slack);
}

static void store_totals(Relaxing *visit)
{
    Tile *tile = *visit->view->slot;
    const Tile *before = visit->view->before;
    const uint32_t top = visit->top;
    Row negated = row_splat(0);
    for (int y = 0; y < TILE_SIDE; y++) {
        Row slack = visit->rows.slack[FIRST_LINE + y];
        Row lowered = row_and_not(slack, row_equal(slack, visit->slack_before[y]));
        row_store_below(top, tile->totals[y], before->totals[y], lowered);
        negated = row_max(negated, row_negate(lowered));
    }
    if (row_any(negated) && highest_total(visit, negated) > visit->highest)
        visit->highest = highest_total(visit, negated);
}

/* Wakes the neighbour across an edge, if the edge can lower a cell of it. */
KERNEL_INLINE void leave_by_edge(const Relaxing *visit, ff_cell way, Wakes *wakes, bool plain)
{
    const TileLines *lines = way.x ? &visit->columns : &visit->rows;
    int edge = way.x + way.y < 0 ? FIRST_LINE : LAST_LINE;
    int ring = edge + way.x + way.y;
    Row offered = offer(lines, lines->slack[ring], lines->slack[edge], edge, ring, plain);
    Row taken = row_not(row_equal(lines->slack[ring], offered));
    if (!row_any(taken))
        return;
    Row sources = row_and(lines->slack[edge],
                          row_or(row_or(taken, row_from_before(taken)), row_from_after(taken)));
    Span span = {visit->top - row_highest(sources), highest_total(visit, row_negate(sources))};
    wakes_add(wakes, way.x, way.y, span);
}

/* The four steps between a corner of the tile and a corner of the ring are in no line. This is
 * what `to` would total by such a step, or UNREACHED if it is blocked. */
KERNEL_INLINE uint32_t corner_offer(const Relaxing *visit, ff_cell from, ff_cell to, bool plain)
{
    const Costs *costs = visit->costs;
    uint32_t cost = cost_at(costs, to.x, to.y);
    int beside = max_int(cost_at(costs, from.x, to.y), cost_at(costs, to.x, from.y));
    bool blocked = !plain && max_int((int)cost, beside) == FF_COST_IMPASSABLE;
    uint32_t total = view_total(visit->view, from.x, from.y) + cost * DIAGONAL;
    return total | (blocked ? UNREACHED : 0);
}

KERNEL_INLINE ff_cell tile_corner(ff_cell way)
{
    return (ff_cell){way.x < 0 ? 0 : TILE_LAST, way.y < 0 ? 0 : TILE_LAST};
}

KERNEL_INLINE void enter_by_corners(Relaxing *visit, bool plain)
{
    UNROLLED_FOR (Step step = STEP_SOUTH_EAST; step < STEP_COUNT; step++) {
        ff_cell corner = tile_corner(step_way(step));
        uint32_t total = corner_offer(visit, step_from(corner, step), corner, plain);
        uint32_t slack = visit->top - (total < visit->top ? total : visit->top);
        Row *line = &visit->rows.slack[FIRST_LINE + corner.y];
        Row offered = row_splat(slack < LANE_MAX ? (int)slack : LANE_MAX);
        *line = row_max(*line, row_and(offered, corner.x ? row_last_lane() : row_first_lane()));
    }
}

KERNEL_INLINE void leave_by_corners(const Relaxing *visit, Wakes *wakes, bool plain)
{
    UNROLLED_FOR (Step step = STEP_SOUTH_EAST; step < STEP_COUNT; step++) {
        ff_cell way = step_way(step);
        ff_cell corner = tile_corner(way);
        ff_cell beyond = step_from(corner, step);
        uint32_t source = view_total(visit->view, corner.x, corner.y);
        if (corner_offer(visit, corner, beyond, plain) <
            view_total(visit->view, beyond.x, beyond.y))
            wakes_add(wakes, way.x, way.y, (Span){source, source});
    }
}

KERNEL_INLINE void leave(const Relaxing *visit, Wakes *wakes, bool plain)
{
    UNROLLED_FOR (Step step = STEP_EAST; step < STEP_SOUTH_EAST; step++)
        leave_by_edge(visit, step_way(step), wakes, plain);
    leave_by_corners(visit, wakes, plain);
}

/* Steps from totals near the top of the window may not have fitted in it. */
static void wake_for_next_window(const Relaxing *visit, Wakes *wakes)
{
    Span rest = {visit->top - DEAREST_STEP, visit->highest};
    if (rest.high > visit->top + 1)
        rest.low = span_of_tile(visit->view, rest.low).low; /* skip empty windows */
    if (!span_is_empty(rest))
        wakes_add(wakes, 0, 0, span_from_within(rest));
}

static void sweep_tile(const TileView *view, const Costs *costs, Span span, Wakes *wakes)
{
    Relaxing visit;
    visit.view = view;
    visit.costs = costs;
    visit.top = span.low + LANE_MAX;
    visit.highest = span.high;
    bool plain = is_plain(costs);
    load_slack(&visit);
    prefetch_for_new_tile(view);
    if (plain) {
        enter_by_corners(&visit, true);
        price_line(&visit.rows, 0, cost_row(costs, 0, 0));
        price_line(&visit.columns, 0, cost_row(costs, 0, 0));
        settle_plain(&visit.rows, &visit.columns);
        store_totals(&visit);
        leave(&visit, wakes, true);
    } else {
        enter_by_corners(&visit, false);
        price_tile(&visit.rows, &visit.columns, costs);
        settle_rough(&visit.rows, &visit.columns);
        store_totals(&visit);
        leave(&visit, wakes, false);
    }
    wake_for_next_window(&visit, wakes);
}

static void relax_tile(TileView *view, Span span, Wakes *wakes)
{
    Costs costs;
    find_costs(&costs, view);
    span = relax_scalar(view, &costs, span, wakes);
    if (!span_is_empty(span) && span.low < TOTAL_LIMIT)
        sweep_tile(view, &costs, span, wakes);
}

#endif
