/* Shadow casting, in exact fractions. A sliding square touches the cells on both sides of a ray,
 * so between two rows a ray must stay within a run of columns that is clear in both. Each run
 * that a beam meets narrows it to a beam of its own. */
#include "flowfield/sight.h"

#include <stdlib.h>
#include <string.h>

bool ff__sight_init(Sight *sight, const Layout *layout)
{
    /* Every shadow is at least two cells wide. */
    size_t beams = (size_t)layout->width / 2 + 2;
    size_t regions = (size_t)layout->region_count;
    sight->looked_at = calloc(regions, sizeof(TileBits));
    sight->beams = calloc(beams, sizeof(Beam));
    sight->next_beams = calloc(beams, sizeof(Beam));
    sight->bytes = regions * sizeof(TileBits) + 2 * beams * sizeof(Beam);
    return sight->looked_at && sight->beams && sight->next_beams;
}

void ff__sight_free(Sight *sight)
{
    ff__tiles_free(&sight->seen_goals);
    free(sight->looked_at);
    free(sight->beams);
    free(sight->next_beams);
}

/* ---- Slopes ---- */

static Slope slope(int columns, int rows)
{
    return (Slope){(int16_t)columns, (int16_t)rows};
}

static bool is_left_of(Slope a, Slope b)
{
    return a.columns * b.rows < b.columns * a.rows;
}

/* Where a ray is after so many rows, rounded to a column. */
static int round_left(Slope ray, int rows)
{
    int across = ray.columns * rows;
    return (across < 0 ? across - ray.rows + 1 : across) / ray.rows;
}

static int round_right(Slope ray, int rows)
{
    return -round_left(slope(-ray.columns, ray.rows), rows);
}

/* The rays of a beam that lie from column `first` to `last` after so many rows. */
static Beam narrowed(Beam beam, int first, int last, int rows)
{
    if (is_left_of(beam.left, slope(first, rows)))
        beam.left = slope(first, rows);
    if (is_left_of(slope(last, rows), beam.right))
        beam.right = slope(last, rows);
    return beam;
}

/* ---- One row ---- */

enum { BEAM_WORK = 8 }; /* a beam's arithmetic for one row takes as long as so many tiles of it */

/* Columns here are counted from the goal's. */
typedef struct {
    Sight *sight;
    const SightInput *input;
    ff_cell goal;
    uint32_t start;
    int y, previous_y;
    int next_beam_count;
    size_t spent;
} RowCast;

/* The clear cells of one row of a tile, as bits. A goal's own cost is never paid. */
static inline unsigned clear_bits(const Tiles *tiles, ff_cell goal, int tile_x, int y)
{
    unsigned bits = (*tiles_slot(tiles, (TileAt){tile_x, y >> TILE_SHIFT}))->clear[y & TILE_LAST];
    if (y == goal.y && tile_x == goal.x >> TILE_SHIFT)
        bits |= 1U << (goal.x & TILE_LAST);
    return bits;
}

/* The first column, up to `last`, that is or is not clear in both rows; else one beyond `last`. */
static int find_column(const RowCast *cast, int column, int last, bool clear)
{
    const Tiles *tiles = cast->input->tiles;
    for (int x = cast->goal.x + column; x <= cast->goal.x + last; x = (x | TILE_LAST) + 1) {
        unsigned bits = clear_bits(tiles, cast->goal, x >> TILE_SHIFT, cast->y) &
                        clear_bits(tiles, cast->goal, x >> TILE_SHIFT, cast->previous_y);
        unsigned wanted = (clear ? bits : bits ^ UINT16_MAX) >> (x & TILE_LAST);
        if (wanted)
            return min_int(x + lowest_bit(wanted) - cast->goal.x, last + 1);
    }
    return last + 1;
}

/* Notes that the cast depends on these columns, in both rows. */
static void look_at(RowCast *cast, int first, int last)
{
    const Layout *layout = &cast->input->tiles->layout;
    int first_x = max_int(cast->goal.x + first, 0) >> TILE_SHIFT;
    int last_x = min_int(cast->goal.x + last, layout->width - 1) >> TILE_SHIFT;
    for (int x = first_x; x <= last_x; x = (x | (REGION_SIDE - 1)) + 1) {
        TileBits tiles = ((TileBits)2 << (min_int(last_x, x | (REGION_SIDE - 1)) - x)) - 1;
        for (int i = 0; i < 2; i++) {
            TileAt at = {x, (i ? cast->y : cast->previous_y) >> TILE_SHIFT};
            cast->sight->looked_at[region_of(layout, at)] |= tiles << place_in_region(at);
        }
    }
    cast->spent += (size_t)max_int(last_x - first_x, 0) + BEAM_WORK;
}

static uint32_t open_ground_total(int across, int down)
{
    int diagonals = min_int(abs(across), abs(down));
    int steps = max_int(abs(across), abs(down));
    return (uint32_t)(diagonals * DIAGONAL + (steps - diagonals) * STRAIGHT);
}

/* Whether the cell's best route is as good as a straight walk to this goal, and no better. */
static bool belongs_to_goal(const RowCast *cast, int column)
{
    uint32_t total = tiles_total(cast->input->tiles, (ff_cell){cast->goal.x + column, cast->y});
    return total == (uint64_t)cast->start +
                        cast->input->cheapest * open_ground_total(column, cast->y - cast->goal.y);
}

static bool lies_in_octant(Heading heading, ff_cell from, ff_cell to)
{
    ff_cell signs = heading_signs(heading);
    ff_cell away = {(to.x - from.x) * signs.x, (to.y - from.y) * signs.y};
    return min_int(away.x, away.y) >= 0 &&
           (heading & HEADING_VERTICAL ? away.y >= away.x : away.x >= away.y);
}

/* Call before the cell is marked as seen. */
static void store_goal(const RowCast *cast, ff_cell cell)
{
    const Tiles *tiles = cast->input->tiles;
    uint32_t *stored = tiles_total_place(&cast->sight->seen_goals, cell);
    if (lies_in_octant(tiles_heading(tiles, cell), cell, cast->goal))
        *stored = (uint32_t)(cast->goal.y * FF_MAX_SIDE + cast->goal.x);
    else if (!tiles_seen(tiles, cell))
        *stored = UNREACHED;
}

static void mark_seen(const RowCast *cast, int first, int last)
{
    for (int column = first; cast->sight->stores_goals && column <= last; column++)
        store_goal(cast, (ff_cell){cast->goal.x + column, cast->y});
    for (int x = cast->goal.x + first; x <= cast->goal.x + last; x = (x | TILE_LAST) + 1) {
        int count = min_int(cast->goal.x + last, x | TILE_LAST) - x + 1;
        Tile *tile = tiles_holding(cast->input->tiles, (ff_cell){x, cast->y});
        tile->seen[cast->y & TILE_LAST] |= (uint16_t)(((1U << count) - 1) << (x & TILE_LAST));
    }
}

/* With several goals, a ray ends where another goal becomes the nearer. That keeps the whole cast
 * in proportion to the area seen, however many goals there are. Returns what is left of the beam.
 */
static Beam light_own_cells(RowCast *cast, Beam beam, int rows)
{
    int first_lit = round_right(beam.left, rows);
    int last_lit = round_left(beam.right, rows);
    int first = round_left(beam.left, rows);
    int last = round_right(beam.right, rows);
    int first_own = last + 2;
    int last_own = first - 2;
    for (int column = first; column <= last; column++) {
        int start = column;
        while (column <= last && belongs_to_goal(cast, column))
            column++;
        if (column > start) {
            first_own = min_int(first_own, start);
            last_own = column - 1;
            mark_seen(cast, max_int(start, first_lit), min_int(last_own, last_lit));
        }
    }
    cast->spent += (size_t)(last - first) / 4;
    return narrowed(beam, first_own - 1, last_own + 1, rows);
}

static bool is_empty(Beam beam)
{
    return is_left_of(beam.right, beam.left);
}

static void pass_through_run(RowCast *cast, Beam beam, int first, int last)
{
    int rows = cast->sight->rows_away;
    if (rows == 1 && (first > 0 || last < 0))
        return;
    if (rows > 1)
        beam = narrowed(beam, first, last, rows - 1);
    beam = narrowed(beam, first, last, rows);
    if (is_empty(beam))
        return;
    if (cast->input->goal_count == 1)
        mark_seen(cast, round_right(beam.left, rows), round_left(beam.right, rows));
    else
        beam = light_own_cells(cast, beam, rows);
    if (!is_empty(beam))
        cast->sight->next_beams[cast->next_beam_count++] = beam;
}

static void extend_beam(RowCast *cast, Beam beam)
{
    int rows = cast->sight->rows_away;
    int first = min_int(round_left(beam.left, rows - 1), round_left(beam.left, rows));
    int last = max_int(round_right(beam.right, rows - 1), round_right(beam.right, rows));
    first = max_int(first, -cast->goal.x);
    last = min_int(last, cast->input->tiles->layout.width - 1 - cast->goal.x);
    look_at(cast, first, last);
    while ((first = find_column(cast, first, last, true)) <= last) {
        int end = find_column(cast, first, last, false);
        pass_through_run(cast, beam, first, end - 1);
        first = end;
    }
}

/* How many columns the goal sees along its own row, one way. */
static int reach_along_row(const RowCast *cast, int way)
{
    int reach = 0;
    for (;; reach++) {
        int column = (reach + 1) * way;
        if (!layout_has_cell(&cast->input->tiles->layout, (ff_cell){cast->goal.x + column, 0}) ||
            find_column(cast, column, column, true) != column || !belongs_to_goal(cast, column))
            return reach;
    }
}

static void open_first_beam(RowCast *cast)
{
    look_at(cast, 0, 0);
    if (tiles_total(cast->input->tiles, cast->goal) != cast->start ||
        tiles_heading(cast->input->tiles, cast->goal) != HEADING_STILL)
        return; /* it is impassable, or no stopping place */
    int left = reach_along_row(cast, -1);
    int right = reach_along_row(cast, 1);
    look_at(cast, -left - 1, right + 1);
    mark_seen(cast, -left, right);

    /* A ray spends its first half row in the goal's own, so a shallower one is cut off there. */
    cast->sight->next_beams[cast->next_beam_count++] =
        (Beam){slope(-2 * (left + 1), 1), slope(2 * (right + 1), 1)};
}

static size_t cast_row(Sight *sight, const SightInput *input)
{
    int way = sight->half % 2 ? -1 : 1;
    const Goal *goal = &input->goals[sight->half / 2];
    RowCast cast = {.sight = sight, .input = input, .goal = goal->cell, .start = goal->start};
    cast.y = cast.goal.y + way * sight->rows_away;
    cast.previous_y = sight->rows_away ? cast.y - way : cast.y;
    if (sight->rows_away == 0)
        open_first_beam(&cast);
    else if (cast.y >= 0 && cast.y < input->tiles->layout.height)
        for (int i = 0; i < sight->beam_count; i++)
            extend_beam(&cast, sight->beams[i]);

    Beam *spent_beams = sight->beams;
    sight->beams = sight->next_beams;
    sight->next_beams = spent_beams;
    sight->beam_count = cast.next_beam_count;
    sight->rows_away = sight->beam_count > 0 ? sight->rows_away + 1 : 0;
    sight->half += sight->beam_count == 0;
    return cast.spent + 1;
}

/* ---- The whole cast ---- */

static size_t forget_sight(Sight *sight, const Tiles *tiles)
{
    size_t spent = 0;
    for (int region = 0; region < tiles->layout.region_count; region++) {
        for (; sight->looked_at[region]; spent++) {
            Tile *tile =
                tiles->memory[region * REGION_TILES + take_place(&sight->looked_at[region])];
            if (tile)
                memset(tile->seen, 0, sizeof tile->seen);
        }
    }
    return spent;
}

size_t ff__sight_cast(Sight *sight, const SightInput *input, size_t allowance)
{
    size_t spent = 0;
    if (sight->restarting) {
        spent = forget_sight(sight, input->tiles);
        sight->restarting = false;
        sight->half = 0;
        sight->rows_away = 0;
    }
    while (sight->half / 2 < input->goal_count && spent < allowance)
        spent += cast_row(sight, input);
    sight->casting = sight->half / 2 < input->goal_count;
    return spent;
}

/* Without weights, the total is STRAIGHT * a + DIAGONAL * b, which fixes b but for a
 * multiple of STRAIGHT; the heading gives the octant; and only a goal has a total of 0. */
static ff_cell goal_from_total(const Tiles *tiles, uint8_t cheapest, ff_cell cell)
{
    enum { DIAGONAL_INVERSE = 29 };
    _Static_assert(DIAGONAL * DIAGONAL_INVERSE % STRAIGHT == 1, "an inverse modulo STRAIGHT");

    uint32_t total = tiles_total(tiles, cell) / cheapest;
    if (total > FF_MAX_SIDE * DIAGONAL)
        return cell;
    Heading heading = tiles_heading(tiles, cell);
    ff_cell signs = heading_signs(heading);
    int length = (int)total;
    for (int b = length * DIAGONAL_INVERSE % STRAIGHT; b * DIAGONAL <= length; b += STRAIGHT) {
        int steps = b + (length - b * DIAGONAL) / STRAIGHT;
        ff_cell away = heading & HEADING_VERTICAL ? (ff_cell){b, steps} : (ff_cell){steps, b};
        ff_cell goal = {cell.x + signs.x * away.x, cell.y + signs.y * away.y};
        if (layout_has_cell(&tiles->layout, goal) && tiles_total(tiles, goal) == 0)
            return goal;
    }
    return cell;
}

ff_cell ff__sight_goal_of(const Sight *sight, const Tiles *tiles, uint8_t cheapest, ff_cell cell)
{
    if (!sight->stores_goals)
        return goal_from_total(tiles, cheapest, cell);
    uint32_t stored = tiles_total(&sight->seen_goals, cell);
    return stored == UNREACHED
               ? cell
               : (ff_cell){(int)(stored % FF_MAX_SIDE), (int)(stored / FF_MAX_SIDE)};
}
