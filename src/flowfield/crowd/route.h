/* A group's goals, and the fields that lead to them.
 *
 * A field depends only on the grid, its layers and its goals, never on when it was updated. What a
 * plan is aimed at is decided by steps alone, and by their clock. So neither a refresh nor the
 * speed of the work can change where anyone goes. */
#ifndef FLOWFIELD_CROWD_ROUTE_H
#define FLOWFIELD_CROWD_ROUTE_H

#include "flowfield/crowd/congestion.h"
#include "flowfield/grid.h"

typedef enum { ORDER_SEND, ORDER_FLEE, ORDER_CHASE } OrderKind;

/* What the caller asked for. A chase has its point as one more goal, before these. */
typedef struct {
    OrderKind kind;
    const ff_cell *cells;
    const double *start; /* or NULL */
    size_t count;
    double factor; /* of a flight */
    ff_vec2 point; /* of a chase */
} Order;

typedef struct {
    OrderKind kind;
    ff_cell *cells;
    double *start;
    size_t count, capacity;
    double factor;
    bool is_weighted;
    uint32_t party;    /* a hash, by which groups with the same goals know each other */
    uint64_t revision; /* counts changes, from 1 */
} Destination;

/* A field, and what it was last aimed at. */
typedef struct {
    ff_field *field;
    ff_field *threat; /* what a flee field is made from */
    ff_layer *congestion;
    uint64_t goal_revision, congestion_revision;
    uint64_t threat_revision; /* of the grid when `field` was made from `threat`, plus 1; or 0 */
    OrderKind kind;
    double factor;
    ff_cell first_goal;
    uint32_t party;
} Plan;

enum { MOST_CALLER_LAYERS = FF_MAX_LAYERS - 1 }; /* one is for congestion */

typedef struct {
    const ff_grid *grid;
    ff_field_options options;
    uint8_t profile[256];
    const Congestion *congestion; /* NULL if it is ignored */
    const ff_layer *layers[MOST_CALLER_LAYERS];
    int layer_count;
    int users; /* the groups that share it */

    Destination goals;
    ff_vec2 quarry; /* the point of a chase */

    Plan front;      /* steers */
    Plan back;       /* is built in slices, on a large grid */
    int build_beats; /* how long that takes; 0 on a small grid */
    size_t slice;    /* cells of work a beat */
    bool is_ready;   /* a step has aimed `front` since the route came into use */
    bool is_building;
    uint64_t due; /* the beat at which `back` takes over, or last did */

    bool is_wanted; /* by a group, in the step or refresh at hand */
    bool is_shown;  /* `front` was brought up to date by the last of those */
    uint64_t edits_seen, updates;
} Route;

/* The profile is copied. NULL without memory. */
Route *ff__route_create(const ff_grid *grid, ff_field_options options,
                        const Congestion *congestion);
void ff__route_release(Route *route);

ff_status ff__route_order(Route *route, Order order);
ff_status ff__route_add_layer(Route *route, const ff_layer *layer);
ff_status ff__route_remove_layer(Route *route, const ff_layer *layer);

/* For a step of `beats` that begins at `beat`. After an error it may be called again. */
ff_status ff__route_step(Route *route, uint64_t beat, int beats);
ff_status ff__route_refresh(Route *route);

#endif
