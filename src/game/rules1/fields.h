/* The flow fields that the horde follows: for each kind an open one, and a siege one for those
 * whom walls have shut out, in which walls are costly but passable. */
#ifndef GAME_RULES1_FIELDS_H
#define GAME_RULES1_FIELDS_H

#include "game/world/board.h"
#include "game/world/kinds.h"

enum { GOALS_MAX = 64 };

typedef enum { ROUTE_OPEN, ROUTE_SIEGE, ROUTE_WAYS } RouteWay;

typedef struct {
    Cell cells[GOALS_MAX];
    int count;
} Goals;

typedef struct {
    ff_field *field; /* what the horde reads */
    ff_field *next;  /* on a large level, the field being built for newer goals */
    Goals goals, next_goals;
    uint32_t revision; /* of the board, when `field` was last brought up to date */
    bool ready;        /* `field` is kept up to date */
    int build_ticks;   /* until `next` takes over; 0 when none is being built */
    int wanted_ticks;  /* for which it is kept without being asked for again */
} Route;

typedef struct {
    Route route[KIND_COUNT][ROUTE_WAYS];
    Goals goals[KIND_COUNT];
    ff_field_options options;
    int spread_ticks; /* over which a move of the goal is spread; 0 on a small level */
    int64_t updates;
    ff_field_stats last_update; /* of the first open route */
    size_t cells_redone;        /* there, by the last edit of terrain */
} Routes;

/* `spread`: whether a large level may take several ticks to follow a goal that moved. */
void routes_init(Routes *routes, const Board *board, ff_pool *pool, ff_kernel kernel, bool spread);
void routes_free(Routes *routes);

/* Asks for a field from the next update on. One that is not asked for again lapses. */
void routes_want(Routes *routes, Kind kind, RouteWay way);

/* Gives the kind one goal. */
void routes_lead(Routes *routes, Kind kind, Cell goal);

/* Brings the fields in use up to date with the board, and, unless the work is spread, with the
 * goals. The fields that result do not depend on how often it is called. */
ff_status routes_refresh(Routes *routes, const Board *board);

/* Once a tick: starts and ends fields, does a share of the spread work, and refreshes. */
ff_status routes_advance(Routes *routes, const Board *board);

/* NULL while no one needs it: a siege field until someone is shut out, and on a large level the
 * field of a kind that is not in play. */
static inline const ff_field *routes_field(const Routes *routes, Kind kind, RouteWay way)
{
    const Route *route = &routes->route[kind][way];
    return route->ready ? route->field : NULL;
}

#endif
