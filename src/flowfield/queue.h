/* Dijkstra's queue, but of tiles: each waits with the span of totals that it has yet to act on,
 * and the lowest goes first. The order only saves work. Any order gives the same answer. */
#ifndef FLOWFIELD_QUEUE_H
#define FLOWFIELD_QUEUE_H

#include "flowfield/layout.h"

/* Totals from low to high, inclusive. */
typedef struct {
    uint32_t low, high;
} Span;

typedef struct {
    TileAt at;
    Span span;
} Wake;

/* The tiles that one visit wants visited next: any of its eight neighbours, and itself. */
enum { WAKES_MAX = 9 };

typedef struct {
    Wake wakes[WAKES_MAX];
    int count;
} Wakes;

static inline void wakes_add(Wakes *wakes, TileAt at, Span span)
{
    wakes->wakes[wakes->count++] = (Wake){at, span};
}

typedef struct {
    TileBits waiting;
    uint32_t lowest; /* of those tiles' spans */
} QueueRegion;

typedef struct {
    Layout layout;
    Span *spans; /* by tile_number; each outlasts its tile's wait */
    QueueRegion *regions;
    int *busy_regions; /* those with tiles waiting, in no order */
    int busy_count;
    size_t bytes;
} Queue;

/* `queue` starts zeroed, and is to be freed even if this fails. */
bool ff__queue_init(Queue *queue, const Layout *layout);
void ff__queue_free(Queue *queue);
void ff__queue_clear(Queue *queue);
void ff__queue_push(Queue *queue, Wake wake);

static inline bool queue_is_empty(const Queue *queue)
{
    return queue->busy_count == 0;
}

/* A visit may write to its own tile and read the eight around it. It returns false, having
 * changed nothing, if there is no memory. */
typedef bool Visit(void *context, Wake wake, Wakes *wakes);

typedef struct {
    Visit *visit;
    void *context;
    ff_pool *pool; /* or NULL */
    size_t visits_allowed;
    size_t visits_made;
} Drain;

/* Visits tiles until none waits (FF_OK), the allowance is spent (FF_PENDING), or a visit fails
 * (FF_ERROR_MEMORY). No waiting tile is ever lost. */
ff_status ff__queue_drain(Queue *queue, Drain *drain);

#endif
