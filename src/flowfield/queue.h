/* Dijkstra's queue, but of tiles: each waits with the span of totals that it has yet to act on,
 * and the lowest goes first. The order only saves work. Any order gives the same answer. */
#ifndef FLOWFIELD_QUEUE_H
#define FLOWFIELD_QUEUE_H

#include "flowfield/layout.h"

/* Totals from low to high, inclusive. */
typedef struct {
    uint32_t low, high;
} Span;

static inline Span span_of_nothing(void)
{
    return (Span){UINT32_MAX, 0};
}

static inline bool span_is_empty(Span span)
{
    return span.low > span.high;
}

static inline Span span_union(Span a, Span b)
{
    return (Span){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

typedef struct {
    TileAt at;
    Span span;
} Wake;

/* The tiles that one visit wants visited next, of the three by three with itself in the middle. */
enum { WAKES_MAX = 9, WAYS_ACROSS_EDGES = 0xAA };

typedef struct {
    TileBits ways;
    Span spans[WAKES_MAX]; /* only those in `ways` are set */
} Wakes;

static inline int way_to(int dx, int dy)
{
    return (dy + 1) * 3 + dx + 1;
}

static inline TileBits way_bit(int dx, int dy)
{
    return (TileBits)1 << way_to(dx, dy);
}

static inline void wakes_add(Wakes *wakes, int dx, int dy, Span span)
{
    Span *sum = &wakes->spans[way_to(dx, dy)];
    *sum = wakes->ways & way_bit(dx, dy) ? span_union(*sum, span) : span;
    wakes->ways |= way_bit(dx, dy);
}

static inline TileAt tile_by_way(TileAt from, int way)
{
    static const int8_t dx[WAKES_MAX] = {-1, 0, 1, -1, 0, 1, -1, 0, 1};
    static const int8_t dy[WAKES_MAX] = {-1, -1, -1, 0, 0, 0, 1, 1, 1};
    return (TileAt){from.x + dx[way], from.y + dy[way]};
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

static inline Span *queue_span(const Queue *queue, TileAt at)
{
    return &queue->spans[tile_number(&queue->layout, at)];
}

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
