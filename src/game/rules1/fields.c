#include "game/rules1/fields.h"

#include <string.h>

enum {
    SIEGE_WALL_COST = 40,
    LAPSE_TICKS = 2 * TICK_RATE,
    SMALL_LEVEL_CELLS = 200 * 200, /* up to here every field is rebuilt within the tick */
    CELLS_A_TICK = 128 * 1024,     /* beyond, each field gets about this much work a tick */
    LEAST_SPREAD_TICKS = 4,
    MOST_SPREAD_TICKS = 2 * TICK_RATE
};

void routes_init(Routes *routes, const Board *board, ff_pool *pool, ff_kernel kernel, bool spread)
{
    const size_t area = level_area(&board->level);
    *routes = (Routes){.options = {.pool = pool, .kernel = kernel, .line_of_sight = true}};
    if (spread && area > SMALL_LEVEL_CELLS)
        routes->spread_ticks =
            min_int(LEAST_SPREAD_TICKS + (int)(area / CELLS_A_TICK), MOST_SPREAD_TICKS);
}

void routes_free(Routes *routes)
{
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        for (RouteWay way = 0; way < ROUTE_WAYS; way++) {
            ff_field_destroy(routes->route[kind][way].field);
            ff_field_destroy(routes->route[kind][way].next);
        }
    }
}

void routes_want(Routes *routes, Kind kind, RouteWay way)
{
    routes->route[kind][way].wanted_ticks = LAPSE_TICKS;
}

void routes_lead(Routes *routes, Kind kind, Cell goal)
{
    routes->goals[kind].cells[0] = goal;
    routes->goals[kind].count = 1;
}

static ff_field *create_field(const Routes *routes, const Board *board, Kind kind, RouteWay way)
{
    uint8_t profile[256];
    kind_profile(kind, profile);
    if (way == ROUTE_SIEGE)
        profile[GRID_CODE_WALL] = SIEGE_WALL_COST;
    ff_field_options options = routes->options;
    options.profile = profile;
    options.body_size = KINDS[kind].body_size;
    ff_field *field = ff_field_create(board->grid, &options);
    if (field && board->surcharge && KINDS[kind].mire > 0)
        ff_field_add_layer(field, board->surcharge);
    return field;
}

static bool same_goals(const Goals *a, const Goals *b)
{
    return a->count == b->count && memcmp(a->cells, b->cells, (size_t)a->count * sizeof(Cell)) == 0;
}

static void note_update(Routes *routes, const Route *route, bool repair)
{
    /* One kind speaks for all, so that the figures do not depend on how many are in play. */
    if (route != &routes->route[KIND_SWARMER][ROUTE_OPEN] &&
        route != &routes->route[KIND_RED][ROUTE_OPEN] &&
        route != &routes->route[KIND_BLUE][ROUTE_OPEN])
        return;
    routes->updates++;
    routes->last_update = ff_field_get_stats(route->field);
    if (repair)
        routes->cells_redone = routes->last_update.cells_redone;
}

/* Leaves the route's field exact for these goals. */
static ff_status update_now(Routes *routes, Route *route, const Board *board, const Goals *goals)
{
    const bool repair = route->ready && same_goals(&route->goals, goals);
    if (repair && route->revision == board->revision)
        return FF_OK;
    ff_status status =
        repair ? FF_OK : ff_field_set_goals(route->field, goals->cells, (size_t)goals->count);
    if (status == FF_OK)
        status = ff_field_update(route->field);
    route->goals = *goals;
    route->revision = board->revision;
    route->ready = status == FF_OK;
    note_update(routes, route, repair);
    return status;
}

/* Builds `next` a slice at a time. It takes over after a fixed number of ticks, however early
 * the work is done, so that the game does not depend on the kernel or the threads. */
static ff_status build_next(Routes *routes, Route *route, const Board *board, const Goals *goals)
{
    if (route->build_ticks == 0) {
        if (route->ready && same_goals(&route->goals, goals))
            return FF_OK;
        route->next_goals = *goals;
        route->build_ticks = routes->spread_ticks;
        const ff_status status =
            ff_field_set_goals(route->next, goals->cells, (size_t)goals->count);
        if (status != FF_OK)
            return status;
    }
    if (--route->build_ticks > 0) {
        const size_t slice = level_area(&board->level) / (size_t)(routes->spread_ticks - 2);
        const ff_status status = ff_field_advance(route->next, slice);
        return status == FF_PENDING ? FF_OK : status;
    }
    ff_field *const built = route->next;
    const ff_status status = ff_field_update(built);
    route->next = route->field;
    route->field = built;
    route->goals = route->next_goals;
    route->revision = board->revision;
    route->ready = status == FF_OK;
    note_update(routes, route, false);
    return status;
}

static bool walled_over(const Goals *goals, const Board *board)
{
    return goals->count > 0 && board_terrain(board, goals->cells[0]) == TERRAIN_WALL;
}

static ff_status advance_route(Routes *routes, const Board *board, Kind kind, RouteWay way,
                               bool at_once)
{
    Route *route = &routes->route[kind][way];
    if (route->wanted_ticks == 0) {
        route->ready = false;
        route->build_ticks = 0;
        return FF_OK;
    }
    route->wanted_ticks--;
    if (!route->field)
        route->field = create_field(routes, board, kind, way);
    if (!route->next && routes->spread_ticks > 0)
        route->next = create_field(routes, board, kind, way);
    if (!route->field || (!route->next && routes->spread_ticks > 0))
        return FF_ERROR_MEMORY;

    const Goals *goals = &routes->goals[kind];
    if (routes->spread_ticks == 0 || at_once)
        return update_now(routes, route, board, goals);
    ff_status status = build_next(routes, route, board, goals);
    if (status == FF_OK && route->ready && walled_over(&route->goals, board)) {
        /* The player built where they stood a moment ago, which leaves the old field no goal. */
        route->build_ticks = 0;
        status = update_now(routes, route, board, goals);
    }
    return status;
}

ff_status routes_refresh(Routes *routes, const Board *board)
{
    ff_status status = FF_OK;
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        for (RouteWay way = 0; way < ROUTE_WAYS && status == FF_OK; way++) {
            Route *route = &routes->route[kind][way];
            if (route->ready)
                status =
                    update_now(routes, route, board,
                               routes->spread_ticks > 0 ? &route->goals : &routes->goals[kind]);
        }
    }
    return status;
}

ff_status routes_advance(Routes *routes, const Board *board)
{
    const bool first = routes->updates == 0; /* a game opens with its fields in place */
    ff_status status = FF_OK;
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
        for (RouteWay way = 0; way < ROUTE_WAYS && status == FF_OK; way++)
            status = advance_route(routes, board, kind, way, first);
    return status == FF_OK ? routes_refresh(routes, board) : status;
}
