/* flowfield: exact flow fields on a grid of costs.
 *
 * A grid holds the cost of each cell. A field on that grid holds, for each cell, the least total
 * cost to the nearest goal (integration) and the step that achieves it (flow). A step to one of
 * the eight neighbours costs the cost of the cell being left, times 1 or the square root of 2. A
 * diagonal step needs both cells beside it passable.
 *
 * The library never prints, exits or aborts, and every query is safe outside the grid. Any number
 * of threads may query a field between its updates. */
#ifndef FLOWFIELD_H
#define FLOWFIELD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    FF_COST_GROUND = 1,
    FF_COST_IMPASSABLE = 255,
    FF_MAX_SIDE = 8192, /* cells */
    FF_MAX_THREADS = 64,
    FF_MAX_BODY_SIZE = 8, /* cells */
    FF_MAX_LAYERS = 8     /* on one field */
};

/* (0,0) is the top left; y grows downward. */
typedef struct {
    int x, y;
} ff_cell;

/* A direction, or a position in cells: cell 3 spans 3.0 to 4.0. */
typedef struct {
    float x, y;
} ff_vec2;

typedef enum {
    FF_OK = 0,
    FF_PENDING,        /* ff_field_advance has more to do */
    FF_ERROR_ARGUMENT, /* a null pointer, a cell outside the grid, or a value not allowed */
    FF_ERROR_MEMORY,   /* nothing was lost; the call may be tried again */
    FF_ERROR_RANGE     /* a route costs more than a field can hold */
} ff_status;

/* A short phrase for a message. Never NULL. */
const char *ff_status_text(ff_status status);

/* ---- Costs ---- */

typedef struct ff_grid ff_grid;

/* All ground. NULL if a side is outside 1 to FF_MAX_SIDE, or there is no memory. */
ff_grid *ff_grid_create(int width, int height);
void ff_grid_destroy(ff_grid *grid);
int ff_grid_width(const ff_grid *grid);
int ff_grid_height(const ff_grid *grid);

/* 1 to 254, or FF_COST_IMPASSABLE. Fields see the change at their next update. */
ff_status ff_grid_set_cost(ff_grid *grid, ff_cell cell, uint8_t cost);

/* Sets a whole row from ff_grid_width() costs: the quick way to load a map. */
ff_status ff_grid_set_row(ff_grid *grid, int y, const uint8_t *costs);

/* FF_COST_IMPASSABLE outside the grid. */
uint8_t ff_grid_cost(const ff_grid *grid, ff_cell cell);

/* ---- Cost layers ---- */

/* Extra cost laid over the terrain, such as danger or congestion. It counts only in the fields that
 * it is added to, and leaves the grid as it is. */
typedef struct ff_layer ff_layer;

/* All 0, and the size of the grid. NULL without a grid or memory. Edits never allocate. */
ff_layer *ff_layer_create(const ff_grid *grid);

/* First remove it from each field that will be used again. */
void ff_layer_destroy(ff_layer *layer);

/* Any value; 0 adds nothing. Fields see the change at their next update, and repair as they do
 * after a grid edit. Edit a layer only while nothing else uses it. */
ff_status ff_layer_set_cost(ff_layer *layer, ff_cell cell, uint8_t extra);

/* Sets a whole row from ff_grid_width() values. */
ff_status ff_layer_set_row(ff_layer *layer, int y, const uint8_t *extras);

/* 0 outside the grid. */
uint8_t ff_layer_cost(const ff_layer *layer, ff_cell cell);

/* Sets every cell to 0. */
void ff_layer_clear(ff_layer *layer);

/* ---- Threads ---- */

typedef struct ff_pool ff_pool;
typedef void ff_task(void *context, size_t index);

/* `threads`, 1 to FF_MAX_THREADS, counts the caller. NULL on a bad count or no resources. */
ff_pool *ff_pool_create(int threads);
void ff_pool_destroy(ff_pool *pool);

/* Calls task(context, i) once for each i below count, in any order, and returns when all are
 * done. A NULL pool runs them on the caller. One run at a time. */
void ff_pool_run(ff_pool *pool, ff_task *task, void *context, size_t count);

/* ---- Fields ---- */

typedef struct ff_field ff_field;

/* Every kernel gives the same answer, bit for bit. */
typedef enum { FF_KERNEL_BEST = 0, FF_KERNEL_PORTABLE, FF_KERNEL_AVX2, FF_KERNEL_AVX512 } ff_kernel;

/* Whether this processor runs the kernel. */
bool ff_kernel_available(ff_kernel kernel);

/* Zero is the default of every member. */
typedef struct {
    ff_pool *pool;    /* a shared pool; it must outlive the field */
    int threads;      /* without one, for a pool of the field's own; 0 means 1 */
    ff_kernel kernel; /* must be available */

    /* 256 costs, copied: this mover pays profile[c], 1 to 255, for a cell whose grid cost is c.
     * Entries 0 and 255 are not read: what the grid calls impassable always is. */
    const uint8_t *profile;

    /* The side, in cells, of the square body that the field steers; 0 means 1. Narrower gaps are
     * closed. Cell (x, y) then stands for the body that covers columns x - (size - 1) / 2 to
     * x + size / 2, and rows likewise. It has arrived when it covers a goal. */
    int body_size;

    /* Also work out which cells see a goal, and where each route next turns, for ff_field_steer to
     * head straight there. A build takes up to about twice as long. */
    bool line_of_sight;
} ff_field_options;

/* NULL options give the defaults. The grid must outlive the field; many fields may share it.
 * NULL on a bad option or no memory. */
ff_field *ff_field_create(const ff_grid *grid, const ff_field_options *options);
void ff_field_destroy(ff_field *field);

/* Replaces the goals with a copy of these; there may be none. A goal on an impassable cell is
 * ignored while it is so. */
ff_status ff_field_set_goals(ff_field *field, const ff_cell *goals, size_t count);

/* The same, but goal i counts as start[i] ground steps away (0 or more, kept to 1/70 of a step): a
 * lesser prize. Distances include the start of the goal that they lead to. A goal from which
 * another is as near as its own start is no stopping place: the flow leads on. A body has arrived
 * where the distance is finite and ff_field_next stays put.
 *
 * FF_ERROR_ARGUMENT for a start that is negative or not finite, and FF_ERROR_RANGE for one that is
 * more than a field can hold. After any error the old goals stand. */
ff_status ff_field_set_weighted_goals(ff_field *field, const ff_cell *goals, const double *start,
                                      size_t count);

/* Replaces the goals, so that the field leads away from the goals of `threat`, and past them if
 * that is the way to more room. It copies the distances of the threat's last update; call it again
 * when the threat has moved. It allocates only for ground that the threat reaches for the first
 * time.
 *
 * Each cell that has a route in `threat` becomes a weighted goal, whose start is `factor` times its
 * distance there, shifted so that the farthest cell starts at 0. So ff_field_distance is 0 at that
 * best refuge, and elsewhere is the way to a refuge plus the start of that refuge. No cell sees a
 * goal. `factor` is negative, and 0 means -1.2. At -1 a body runs straight away, even into a dead
 * end; the further below, the more it will risk to get far away.
 *
 * The threat may be the field itself, or any on a grid of the same size. FF_ERROR_ARGUMENT if it is
 * between slices, and FF_ERROR_RANGE if a start is more than a field can hold. After any error the
 * old goals stand. */
ff_status ff_field_set_flee(ff_field *field, const ff_field *threat, double factor);

/* From the next update, which rebuilds, a cell costs the mover what its profile says plus what each
 * of its layers holds. The sum stops at 254, and a layer never opens or closes a cell. Many fields
 * may share a layer. FF_ERROR_ARGUMENT if it is for a grid of another size, if the field has it
 * already, or if the field has FF_MAX_LAYERS. */
ff_status ff_field_add_layer(ff_field *field, const ff_layer *layer);

/* FF_ERROR_ARGUMENT if the field does not have it. The next update rebuilds. */
ff_status ff_field_remove_layer(ff_field *field, const ff_layer *layer);

/* When on, from the next update ff_field_steer also answers where there is no route. In a wall or
 * off the grid, it heads straight for the nearest cell that the body fits in. In a region that is
 * cut off from every goal, as all are from a goal in a wall, it takes the cheapest route to the
 * cell nearest a goal as the crow flies (start included), and is zero there. With no goals, or in a
 * flee field, such a region has no heading. The other queries do not change: ff_field_distance
 * still says INFINITY there. Off at first. */
ff_status ff_field_set_fallback(ff_field *field, bool on);

/* Brings integration and flow up to date with grid, layers and goals. After cost edits alone it
 * redoes only what they affect. After FF_ERROR_RANGE, no cell has a route. */
ff_status ff_field_update(ff_field *field);

/* ff_field_update in slices of about `cells` cells of work; FF_PENDING until it is done. A rebuild
 * is about as many cells of work as the grid has passable, and more on rough maps. Grid and layers
 * may be edited between slices, and ff_field_update finishes the job at any time. Queries are safe
 * meanwhile but mean nothing: steer by a second field. */
ff_status ff_field_advance(ff_field *field, size_t cells);

/* What this field's mover pays to leave the cell, after profile, layers and body size, on the grid
 * and layers as they are now. The other queries answer for the last update. */
uint8_t ff_field_cost(const ff_field *field, ff_cell cell);

/* In ground steps; INFINITY without a route. */
double ff_field_distance(const ff_field *field, ff_cell cell);

/* The unit vector to the next cell; zero at goals and without a route. */
ff_vec2 ff_field_direction(const ff_field *field, ff_cell cell);

/* The next cell itself; `cell` at goals and without a route. */
ff_cell ff_field_next(const ff_field *field, ff_cell cell);

/* Whether all of the cell has a straight line to its nearest goal, over the cheapest terrain that
 * the grid holds for this mover, with nothing added by a layer. Always false without the
 * line_of_sight option. */
bool ff_field_sees_goal(const ff_field *field, ff_cell cell);

/* The unit heading for a body whose centre is at `position`: straight for a goal in sight,
 * otherwise the flow, smoothed between cells. It never points into a wall. Zero on arrival,
 * and without a route unless the fallback is on. A body of even size is in the cell at `position`
 * less 0.5 each way. */
ff_vec2 ff_field_steer(const ff_field *field, ff_vec2 position);

/* What the last update that had work to do did. */
typedef struct {
    size_t cells_redone; /* counted in whole tiles of 16 by 16 */
    double integration_seconds;
    double flow_seconds;
    size_t bytes; /* held by the field now */
} ff_field_stats;

ff_field_stats ff_field_get_stats(const ff_field *field);

#ifdef __cplusplus
}
#endif

#endif
