/* Where between its two best steps a cell should head.
 *
 * Agents that all take the straight step, or all go halfway, end up in single file along the rows
 * and diagonals that radiate from each corner. So count how many times in a row the straight step
 * is best, a, and the diagonal, b. The route's next turn is a straight steps and b diagonal steps
 * away, and a blend of b / (a + b) heads right for it.
 *
 * Runs cross tiles. Each tile publishes those that enter it at each edge, and wakes the tiles
 * beyond an edge when they change. */
#ifndef FLOWFIELD_KERNEL_HEADING_BLEND_H
#define FLOWFIELD_KERNEL_HEADING_BLEND_H

#include "flowfield/kernel/row.h"

/* A lane of Tile.runs has the straight run in its low byte and the diagonal one above it, then a
 * flag for a diagonal that goes towards lane 0. */
enum { RUN_MAX = 127, RUN_DIAGONAL_SHIFT = 8, RUN_BACKWARD = 0x8000 };

/* What an edge means for headings. */
typedef struct {
    int dx, dy;        /* to the neighbour beyond it */
    int inward;        /* the straight heading that enters by it */
    int across, along; /* the heading's bit for the sign in each of those directions */
} EdgeRule;

KERNEL_INLINE EdgeRule edge_rule(Edge edge)
{
    static const EdgeRule rules[EDGE_COUNT] = {
        [EDGE_NORTH] = {0, -1, HEADING_VERTICAL, HEADING_NORTH, HEADING_WEST},
        [EDGE_SOUTH] = {0, 1, HEADING_VERTICAL | HEADING_NORTH, HEADING_NORTH, HEADING_WEST},
        [EDGE_WEST] = {-1, 0, 0, HEADING_WEST, HEADING_NORTH},
        [EDGE_EAST] = {1, 0, HEADING_WEST, HEADING_WEST, HEADING_NORTH}};
    return rules[edge];
}

KERNEL_INLINE Row blends_between(Row headings, int least, int most)
{
    return row_at_least(row_splat(((most - least + 1) << BLEND_SHIFT) - 1),
                        row_subtract(headings, row_splat(least << BLEND_SHIFT)));
}

/* Masks of the cells with a best step, straight or diagonal, directly away from an edge. */
KERNEL_INLINE Row goes_straight(Row headings, EdgeRule rule)
{
    return row_and(
        blends_between(headings, BLEND_STRAIGHT, BLEND_VEER - 1),
        row_is(row_and(headings, row_splat(HEADING_VERTICAL | rule.across)), rule.inward));
}

KERNEL_INLINE Row goes_diagonally(Row headings, EdgeRule rule)
{
    return row_and(blends_between(headings, BLEND_LEAST, BLEND_DIAGONAL),
                   row_is(row_and(headings, row_splat(rule.across)), rule.inward & rule.across));
}

KERNEL_INLINE Row goes_backward(Row headings, EdgeRule rule)
{
    return row_is(row_and(headings, row_splat(rule.along)), rule.along);
}

KERNEL_INLINE Row longer(Row run)
{
    return row_subtract(row_splat(RUN_MAX), row_minus(row_splat(RUN_MAX - 1), run));
}

/* The diagonal runs of a published row that go one way along it. */
KERNEL_INLINE Row diagonal_runs(Row runs, bool backward)
{
    Row wanted = row_is(row_and(runs, row_splat(RUN_BACKWARD)), backward ? RUN_BACKWARD : 0);
    return row_and(row_and(row_shift_right(runs, RUN_DIAGONAL_SHIFT), row_splat(RUN_MAX)), wanted);
}

/* The runs that enter by `edge` go on into the next tile, by the same edge of it. */
KERNEL_INLINE Row runs_beyond(const TileView *view, Edge edge)
{
    EdgeRule rule = edge_rule(edge);
    return row_load(view_neighbour(view, -rule.dx, -rule.dy)->runs[edge]);
}

/* Runs are counted back from their far end. `lines` are rows or columns, to suit the edge. The
 * `first` count sets `runs`, and later ones add their lanes to it. */
KERNEL_INLINE void count_straight(Row *runs, const Row *lines, const TileView *view, Edge edge,
                                  bool first)
{
    EdgeRule rule = edge_rule(edge);
    Row run = row_and(runs_beyond(view, edge), row_splat(RUN_MAX));
    for (int i = 0; i < TILE_SIDE; i++) {
        int line = rule.dx + rule.dy < 0 ? TILE_LAST - i : i;
        run = row_and(longer(run), goes_straight(lines[line], rule));
        runs[line] = first ? run : row_or(runs[line], run);
    }
}

/* For each row, the run that a diagonal step out of the tile's side joins. */
KERNEL_INLINE void find_runs_beside(uint16_t *runs, const TileView *view, int dx, int dy)
{
    Edge edge = dx > 0 ? EDGE_WEST : EDGE_EAST;
    Row beside = diagonal_runs(runs_beyond(view, edge), dy < 0);
    Row corner = diagonal_runs(row_load(view_neighbour(view, dx, dy)->runs[edge]), dy < 0);
    beside = dy > 0 ? row_from_after(beside) : row_from_before(beside);
    memcpy(runs, &beside, sizeof beside);
    runs[dy > 0 ? TILE_LAST : 0] = row_lane(corner, dy > 0 ? 0 : TILE_LAST);
}

/* Both diagonals that lead away from the north or the south edge. */
KERNEL_INLINE void count_diagonal(Row *runs, const Row *rows, const TileView *view, Edge edge,
                                  bool first)
{
    EdgeRule rule = edge_rule(edge);
    uint16_t east_side[TILE_SIDE];
    uint16_t west_side[TILE_SIDE];
    find_runs_beside(east_side, view, 1, -rule.dy);
    find_runs_beside(west_side, view, -1, -rule.dy);
    Row east = diagonal_runs(runs_beyond(view, edge), false);
    Row west = diagonal_runs(runs_beyond(view, edge), true);
    for (int i = 0; i < TILE_SIDE; i++) {
        int y = rule.dy < 0 ? TILE_LAST - i : i;
        Row going = goes_diagonally(rows[y], rule);
        Row westward = goes_backward(rows[y], rule);
        east = row_or(row_from_after(east), row_and(row_splat(east_side[y]), row_last_lane()));
        west = row_or(row_from_before(west), row_and(row_splat(west_side[y]), row_first_lane()));
        east = row_and(longer(east), row_and_not(going, westward));
        west = row_and(longer(west), row_and(going, westward));
        runs[y] = first ? row_or(east, west) : row_or(row_or(runs[y], east), west);
    }
}

/* BLEND_LEVELS * b / (a + b), rounded down, by long division. */
KERNEL_INLINE Row blend_level(Row straight, Row diagonal)
{
    Row rest = row_times(diagonal, BLEND_LEVELS);
    Row level = row_splat(0);
    UNROLLED_FOR (int bit = 4; bit >= 0; bit--) {
        Row part = row_shift_left(row_add(straight, diagonal), bit);
        Row fits = row_at_least(rest, part);
        rest = row_subtract(rest, row_and(part, fits));
        level = row_subtract(row_add(level, level), fits);
    }
    return level;
}

/* Stores the runs that enter by an edge, and returns a bit for each lane that changed. */
KERNEL_INLINE unsigned publish(Tile *tile, Edge edge, Row headings, Row straight, Row diagonal)
{
    EdgeRule rule = edge_rule(edge);
    Row slanting = row_or(row_shift_left(diagonal, RUN_DIAGONAL_SHIFT),
                          row_and(goes_backward(headings, rule), row_splat(RUN_BACKWARD)));
    Row runs = row_or(row_and(straight, goes_straight(headings, rule)),
                      row_and(slanting, goes_diagonally(headings, rule)));
    unsigned changed = row_bits(row_not(row_equal(runs, row_load(tile->runs[edge]))));
    memcpy(tile->runs[edge], &runs, sizeof runs);
    return changed;
}

/* The headings of a tile, as rows or as columns, with their runs. */
typedef struct {
    Row headings[TILE_SIDE], straight[TILE_SIDE], diagonal[TILE_SIDE];
} Runs;

KERNEL_INLINE void publish_edge(Tile *tile, const Runs *runs, Edge edge, Wakes *wakes)
{
    const Span span = {0, 0};
    EdgeRule rule = edge_rule(edge);
    int line = rule.dx + rule.dy < 0 ? 0 : TILE_LAST;
    unsigned changed =
        publish(tile, edge, runs->headings[line], runs->straight[line], runs->diagonal[line]);
    if (changed)
        wakes_add(wakes, rule.dx, rule.dy, span);
    if (rule.dx && changed & 1)
        wakes_add(wakes, rule.dx, -1, span);
    if (rule.dx && changed >> TILE_LAST)
        wakes_add(wakes, rule.dx, 1, span);
}

/* This visit needs their runs, and one of the next few will need their headings. */
ALWAYS_INLINE void prefetch_neighbours(const TileView *view)
{
    UNROLLED_FOR (Step step = STEP_EAST; step < STEP_COUNT; step++) {
        const Tile *tile = view_neighbour(view, step_way(step).x, step_way(step).y);
        PREFETCH(tile->runs[EDGE_WEST]);
        if (step >= STEP_SOUTH_EAST)
            continue;
        PREFETCH(tile->runs[EDGE_NORTH]);
        for (int y = 0; y < TILE_SIDE; y += CACHE_LINE / TILE_SIDE)
            PREFETCH(tile->headings[y]);
    }
}

static void blend_tile(const TileView *view, Wakes *wakes)
{
    Tile *tile = *view->slot;
    Runs rows;
    Runs columns;
    for (int i = 0; i < TILE_SIDE; i++)
        rows.headings[i] = row_from_bytes(tile->headings[i]);
    prefetch_neighbours(view);
    rows_transpose(columns.headings, rows.headings);
    count_straight(columns.straight, columns.headings, view, EDGE_WEST, true);
    count_straight(columns.straight, columns.headings, view, EDGE_EAST, false);
    rows_transpose(rows.straight, columns.straight);
    count_straight(rows.straight, rows.headings, view, EDGE_NORTH, false);
    count_straight(rows.straight, rows.headings, view, EDGE_SOUTH, false);
    count_diagonal(rows.diagonal, rows.headings, view, EDGE_NORTH, true);
    count_diagonal(rows.diagonal, rows.headings, view, EDGE_SOUTH, false);
    rows_transpose(columns.diagonal, rows.diagonal);

    for (int y = 0; y < TILE_SIDE; y++) {
        Row headings = rows.headings[y];
        Row blend =
            row_add(blend_level(rows.straight[y], rows.diagonal[y]), row_splat(BLEND_LEAST));
        Row blended = row_or(row_shift_left(blend, BLEND_SHIFT),
                             row_and(headings, row_splat(OCTANT_COUNT - 1)));
        Row has_both = blends_between(headings, BLEND_LEAST, BLEND_VEER - 1);
        row_to_bytes(tile->headings[y], row_select(has_both, blended, headings));
    }
    publish_edge(tile, &rows, EDGE_NORTH, wakes);
    publish_edge(tile, &rows, EDGE_SOUTH, wakes);
    publish_edge(tile, &columns, EDGE_WEST, wakes);
    publish_edge(tile, &columns, EDGE_EAST, wakes);
}

#endif
