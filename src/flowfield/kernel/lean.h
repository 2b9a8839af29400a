/* Where between its two best steps a cell should head.
 *
 * Agents that all take the straight step, or all go halfway, end up in single file along the rows
 * and diagonals that radiate from each corner. So count how many times in a row the straight step
 * is best, a, and the diagonal, b. The route's next turn is a straight steps and b diagonal steps
 * away, and leaning by b / (a + b) heads right for it.
 *
 * Runs cross tiles. Each tile publishes those that enter it at each edge, and wakes the tiles
 * beyond an edge when they change. */
#ifndef FLOWFIELD_KERNEL_LEAN_H
#define FLOWFIELD_KERNEL_LEAN_H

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

ROW_INLINE EdgeRule edge_rule(Edge edge)
{
    static const EdgeRule rules[EDGE_COUNT] = {
        [EDGE_NORTH] = {0, -1, HEADING_VERTICAL, HEADING_NORTH, HEADING_WEST},
        [EDGE_SOUTH] = {0, 1, HEADING_VERTICAL | HEADING_NORTH, HEADING_NORTH, HEADING_WEST},
        [EDGE_WEST] = {-1, 0, 0, HEADING_WEST, HEADING_NORTH},
        [EDGE_EAST] = {1, 0, HEADING_WEST, HEADING_WEST, HEADING_NORTH}};
    return rules[edge];
}

ROW_INLINE Row leans_between(Row headings, int least, int most)
{
    return row_at_least(row_splat(((most - least + 1) << LEAN_SHIFT) - 1),
                        headings - row_splat(least << LEAN_SHIFT));
}

/* Masks of the cells with a best step, straight or diagonal, directly away from an edge. */
ROW_INLINE Row goes_straight(Row headings, EdgeRule rule)
{
    return leans_between(headings, LEAN_STRAIGHT, LEAN_VEER - 1) &
           row_is(headings & row_splat(HEADING_VERTICAL | rule.across), rule.inward);
}

ROW_INLINE Row goes_diagonally(Row headings, EdgeRule rule)
{
    return leans_between(headings, LEAN_LEAST, LEAN_DIAGONAL) &
           row_is(headings & row_splat(rule.across), rule.inward & rule.across);
}

ROW_INLINE Row goes_backward(Row headings, EdgeRule rule)
{
    return row_is(headings & row_splat(rule.along), rule.along);
}

ROW_INLINE Row longer(Row run)
{
    return row_splat(RUN_MAX) - row_minus(row_splat(RUN_MAX - 1), run);
}

/* The diagonal runs of a published row that go one way along it. */
ROW_INLINE Row diagonal_runs(Row runs, bool backward)
{
    Row wanted = row_is(runs & row_splat(RUN_BACKWARD), backward ? RUN_BACKWARD : 0);
    return runs >> RUN_DIAGONAL_SHIFT & row_splat(RUN_MAX) & wanted;
}

/* The runs that enter by `edge` go on into the next tile, by the same edge of it. */
ROW_INLINE Row runs_beyond(const Patch *patch, Edge edge)
{
    EdgeRule rule = edge_rule(edge);
    return row_load(patch_neighbour(patch, -rule.dx, -rule.dy)->runs[edge]);
}

/* Runs are counted back from their far end. `lines` are rows or columns, to suit the edge. */
ROW_INLINE void count_straight(Row *runs, const Row *lines, const Patch *patch, Edge edge)
{
    EdgeRule rule = edge_rule(edge);
    Row run = runs_beyond(patch, edge) & row_splat(RUN_MAX);
    for (int i = 0; i < TILE_SIDE; i++) {
        int line = rule.dx + rule.dy < 0 ? TILE_LAST - i : i;
        run = longer(run) & goes_straight(lines[line], rule);
        runs[line] |= run;
    }
}

/* For each row, the run that a diagonal step out of the tile's side joins. */
ROW_INLINE void find_runs_beside(uint16_t *runs, const Patch *patch, int dx, int dy)
{
    Edge edge = dx > 0 ? EDGE_WEST : EDGE_EAST;
    Row beside = diagonal_runs(runs_beyond(patch, edge), dy < 0);
    Row corner = diagonal_runs(row_load(patch_neighbour(patch, dx, dy)->runs[edge]), dy < 0);
    beside = dy > 0 ? row_from_after(beside) : row_from_before(beside);
    memcpy(runs, &beside, sizeof beside);
    runs[dy > 0 ? TILE_LAST : 0] = corner[dy > 0 ? 0 : TILE_LAST];
}

/* Both diagonals that lead away from the north or the south edge. */
ROW_INLINE void count_diagonal(Row *runs, const Row *rows, const Patch *patch, Edge edge)
{
    const Row first_lane = {LANE_MAX};
    const Row last_lane = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, LANE_MAX};
    EdgeRule rule = edge_rule(edge);
    uint16_t east_side[TILE_SIDE];
    uint16_t west_side[TILE_SIDE];
    find_runs_beside(east_side, patch, 1, -rule.dy);
    find_runs_beside(west_side, patch, -1, -rule.dy);
    Row east = diagonal_runs(runs_beyond(patch, edge), false);
    Row west = diagonal_runs(runs_beyond(patch, edge), true);
    for (int i = 0; i < TILE_SIDE; i++) {
        int y = rule.dy < 0 ? TILE_LAST - i : i;
        Row going = goes_diagonally(rows[y], rule);
        Row westward = goes_backward(rows[y], rule);
        east = row_from_after(east) | (row_splat(east_side[y]) & last_lane);
        west = row_from_before(west) | (row_splat(west_side[y]) & first_lane);
        east = longer(east) & (going & ~westward);
        west = longer(west) & (going & westward);
        runs[y] |= east | west;
    }
}

/* LEAN_LEVELS * b / (a + b), rounded down, by long division. */
ROW_INLINE Row lean_level(Row straight, Row diagonal)
{
    Row rest = diagonal * row_splat(LEAN_LEVELS);
    Row level = row_splat(0);
#pragma GCC unroll 5
    for (int bit = 4; bit >= 0; bit--) {
        Row part = (straight + diagonal) << bit;
        Row fits = row_at_least(rest, part);
        rest -= part & fits;
        level = level + level - fits;
    }
    return level;
}

/* Stores the runs that enter by an edge, and returns a bit for each lane that changed. */
ROW_INLINE unsigned publish(Tile *tile, Edge edge, Row headings, Row straight, Row diagonal)
{
    EdgeRule rule = edge_rule(edge);
    Row slanting =
        diagonal << RUN_DIAGONAL_SHIFT | (goes_backward(headings, rule) & row_splat(RUN_BACKWARD));
    Row runs =
        (straight & goes_straight(headings, rule)) | (slanting & goes_diagonally(headings, rule));
    unsigned changed = row_bits(~row_equal(runs, row_load(tile->runs[edge])));
    memcpy(tile->runs[edge], &runs, sizeof runs);
    return changed;
}

/* The headings of a tile, as rows or as columns, with their runs. */
typedef struct {
    Row headings[TILE_SIDE], straight[TILE_SIDE], diagonal[TILE_SIDE];
} Runs;

ROW_INLINE void publish_edge(const Patch *patch, const Runs *runs, Edge edge, Span span,
                             Wakes *wakes)
{
    EdgeRule rule = edge_rule(edge);
    int line = rule.dx + rule.dy < 0 ? 0 : TILE_LAST;
    unsigned changed = publish(*patch->slot, edge, runs->headings[line], runs->straight[line],
                               runs->diagonal[line]);
    if (changed)
        patch_wake(patch, rule.dx, rule.dy, span, wakes);
    if (rule.dx && changed & 1)
        patch_wake(patch, rule.dx, -1, span, wakes);
    if (rule.dx && changed >> TILE_LAST)
        patch_wake(patch, rule.dx, 1, span, wakes);
}

static void lean_tile(const Patch *patch, Span span, Wakes *wakes)
{
    Tile *tile = *patch->slot;
    Runs rows;
    Runs columns;
    for (int i = 0; i < TILE_SIDE; i++) {
        rows.headings[i] = row_from_bytes(tile->headings[i]);
        rows.diagonal[i] = columns.straight[i] = row_splat(0);
    }
    rows_transpose(columns.headings, rows.headings);
    count_straight(columns.straight, columns.headings, patch, EDGE_WEST);
    count_straight(columns.straight, columns.headings, patch, EDGE_EAST);
    rows_transpose(rows.straight, columns.straight);
    count_straight(rows.straight, rows.headings, patch, EDGE_NORTH);
    count_straight(rows.straight, rows.headings, patch, EDGE_SOUTH);
    count_diagonal(rows.diagonal, rows.headings, patch, EDGE_NORTH);
    count_diagonal(rows.diagonal, rows.headings, patch, EDGE_SOUTH);
    rows_transpose(columns.diagonal, rows.diagonal);

    for (int y = 0; y < TILE_SIDE; y++) {
        Row headings = rows.headings[y];
        Row lean = lean_level(rows.straight[y], rows.diagonal[y]) + row_splat(LEAN_LEAST);
        Row leaning = lean << LEAN_SHIFT | (headings & row_splat((1 << LEAN_SHIFT) - 1));
        Row has_both = leans_between(headings, LEAN_LEAST, LEAN_VEER - 1);
        row_to_bytes(tile->headings[y], row_select(has_both, leaning, headings));
    }
    publish_edge(patch, &rows, EDGE_NORTH, span, wakes);
    publish_edge(patch, &rows, EDGE_SOUTH, span, wakes);
    publish_edge(patch, &columns, EDGE_WEST, span, wakes);
    publish_edge(patch, &columns, EDGE_EAST, span, wakes);
}

#endif
