/* The fallback's answers. The way out of a wall is searched for when it is asked for: few bodies
 * are ever in one, and a map may be mostly wall. */
#include "flowfield/fallback/fallback.h"

#include <math.h>

/* The search for the open cell whose centre is nearest a point. Distances are squared. */
typedef struct {
    const ff_field *field;
    const CellSet *open;
    double x, y; /* less half a cell, so that centres are whole numbers */
    double distance;
    ff_cell cell;
} ExitSearch;

static double held_between(double value, double least, double most)
{
    return value < least ? least : value > most ? most : value;
}

/* To the nearest centre in a square of cells. */
static double distance_to_square(const ExitSearch *search, ff_cell first, int side)
{
    double across = held_between(search->x, first.x, first.x + side - 1) - search->x;
    double down = held_between(search->y, first.y, first.y + side - 1) - search->y;
    return across * across + down * down;
}

/* Of two that are as near, the one with the better route wins. */
static void offer_exit(ExitSearch *search, ff_cell cell)
{
    const Tiles *tiles = &search->field->tiles;
    double distance = distance_to_square(search, cell, 1);
    if (distance < search->distance ||
        (distance == search->distance &&
         tiles_total(tiles, cell) < tiles_total(tiles, search->cell))) {
        search->distance = distance;
        search->cell = cell;
    }
}

static void search_tile(ExitSearch *search, TileAt at)
{
    ff_cell first = tile_origin(at);
    if (distance_to_square(search, first, TILE_SIDE) > search->distance)
        return;
    const TileMask *mask = cell_set_mask(search->open, at);
    for (int y = 0; y < TILE_SIDE; y++) {
        double down = first.y + y - search->y;
        if (down * down > search->distance)
            continue;
        for (TileBits cells = mask->rows[y]; cells;)
            offer_exit(search, (ff_cell){first.x + take_place(&cells), first.y + y});
    }
}

/* `place` is counted in regions. Returns whether that one is in the grid and near enough. */
static bool search_region(ExitSearch *search, ff_cell place)
{
    const Layout *layout = &search->open->layout;
    TileAt first = {place.x * REGION_SIDE, place.y * REGION_SIDE};
    if (!layout_has_tile(layout, first) ||
        distance_to_square(search, tile_origin(first), REGION_SIDE * TILE_SIDE) > search->distance)
        return false;
    for (TileBits tiles = search->open->occupied[region_of(layout, first)]; tiles;) {
        int tile = take_place(&tiles);
        search_tile(search, (TileAt){first.x + tile % REGION_SIDE, first.y + tile / REGION_SIDE});
    }
    return true;
}

static void search_rings(ExitSearch *search, ff_cell cell)
{
    ff_cell middle = {tile_of(cell).x / REGION_SIDE, tile_of(cell).y / REGION_SIDE};
    bool is_near_enough = true;
    for (int ring = 0; is_near_enough; ring++) {
        is_near_enough = false;
        for (int y = -ring; y <= ring; y++)
            for (int x = -ring; x <= ring; x += abs(y) == ring ? 1 : 2 * ring)
                is_near_enough |= search_region(search, (ff_cell){middle.x + x, middle.y + y});
    }
}

static ff_vec2 head_for_exit(const ff_field *field, ff_vec2 at)
{
    const double far_off = 1 << 20;        /* further off, doubles could not tell the cells apart */
    const double beyond_neighbours = 2.25; /* no other cell is nearer than one and a half */
    const CellSet *open = &field->fallback->open;
    ExitSearch search = {.field = field,
                         .open = open,
                         .x = held_between(at.x - 0.5, -far_off, far_off),
                         .y = held_between(at.y - 0.5, -far_off, far_off),
                         .distance = INFINITY};
    ff_cell cell = {(int)held_between(at.x, 0, open->layout.width - 1),
                    (int)held_between(at.y, 0, open->layout.height - 1)};
    for (Step step = STEP_NONE; step < STEP_COUNT; step++)
        if (cell_set_has(open, step_from(cell, step)))
            offer_exit(&search, step_from(cell, step));
    if (search.distance >= beyond_neighbours) {
        search_tile(&search, tile_of(cell));
        search_rings(&search, cell);
    }
    if (search.distance == INFINITY)
        return (ff_vec2){0, 0};
    double across = search.cell.x + 0.5 - at.x;
    double down = search.cell.y + 0.5 - at.y;
    double length = sqrt(across * across + down * down);
    return (ff_vec2){(float)(across / length), (float)(down / length)};
}

static bool is_cut_off(const ff_field *field, ff_cell cell)
{
    const Fallback *fallback = field->fallback;
    return fallback && fallback->has_goals && field->status != FF_ERROR_RANGE &&
           cell_set_has(&fallback->cut_off, cell);
}

ff_vec2 ff__fallback_steer(const ff_field *field, ff_vec2 position)
{
    const ff_vec2 nowhere = {0, 0};
    if (!field->fallback || field->status == FF_ERROR_RANGE || !isfinite(position.x) ||
        !isfinite(position.y))
        return nowhere;
    ff_vec2 at = {position.x - field->mover.centre_shift, position.y - field->mover.centre_shift};
    ff_cell cell = {(int)floor(held_between(at.x, -1, FF_MAX_SIDE)),
                    (int)floor(held_between(at.y, -1, FF_MAX_SIDE))};
    if (!cell_set_has(&field->fallback->open, cell))
        return head_for_exit(field, at);
    return is_cut_off(field, cell) ? ff_field_steer(field->fallback->routes, position) : nowhere;
}

double ff__field_remaining(const ff_field *field, ff_cell cell)
{
    double distance = ff_field_distance(field, cell);
    if (!field || distance < INFINITY || !is_cut_off(field, cell))
        return distance;
    const ff_field *routes = field->fallback->routes;
    distance = ff_field_distance(routes, cell);
    return distance == INFINITY && routes->status == FF_OK ? 0
                                                           : distance; /* an island of one cell */
}
