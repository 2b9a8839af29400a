/* Every enemy, as a struct of arrays. Between ticks all are alive and they are sorted by row of
 * cells, then by x, so that neighbours on the ground are neighbours in memory. */
#ifndef GAME_RULES1_BODIES_H
#define GAME_RULES1_BODIES_H

#include "base/geometry.h"
#include "game/world/kinds.h"

typedef struct {
    float *x, *y;           /* the centre */
    float *last_x, *last_y; /* a tick ago, to draw between ticks */
    float *vx, *vy;         /* cells a second; the way it faces */
    float *health;          /* at 0 or less it leaves at the next sort */
    int32_t *kind;          /* Kind; as wide as a float, to share its vector lanes */
    uint32_t *id;           /* its own for life */
    uint8_t *flash;         /* ticks left of HORDE_FLASH_TICKS since it was hit */
    uint8_t *lost;          /* ticks for which it has had no route */
} Bodies;

enum { HORDE_FLASH_TICKS = 6 };

typedef struct {
    Bodies body;
    int count, capacity;
    int of_kind[KIND_COUNT];
    uint32_t next_id;

    int width, height; /* of the level */
    int sorted;        /* the first so many are in order; the rest came since */
    uint32_t *keys;    /* of the sorted ones, ascending */
    Bodies spare;      /* what a step or a sort writes into */
    uint64_t *order, *order_spare;
    int32_t *held_by; /* the index of the wall that each struck in the last step, or -1 */
    void *memory;     /* holds every array */
} Horde;

/* Each array has this many entries before the first body and after the last, far from any cell,
 * so that vector loads need no bounds. */
enum { HORDE_PADDING = 8 };

/* Makes room for `capacity` bodies. False, with nothing lost, if there is no memory. */
bool horde_reserve(Horde *horde, int capacity);
void horde_free(Horde *horde);

/* Never allocates: false if there is no room. The body is found by horde_row after a sort. */
bool horde_add(Horde *horde, Kind kind, Vec2 position, float health);

/* Drops the dead and restores the order. */
void horde_sort(Horde *horde, ff_pool *pool);

/* Keys split each cell into this many columns. */
enum { HORDE_KEYS_A_CELL = 4 };

/* The index of the first body whose key is `key` or more. */
int horde_find(const Horde *horde, int64_t key);

typedef struct {
    int first, end; /* end is one past the last */
} Span;

/* Those in a row of cells whose x lies from left to right, and perhaps a few just beyond. Any
 * values are safe. */
Span horde_row(const Horde *horde, int row, float left, float right);

/* Walks the living in a square: for (Nearby n = horde_near(...); horde_next(horde, &n);) */
typedef struct {
    int index; /* the body that horde_next found */
    int end, row, last_row;
    float left, right;
} Nearby;

Nearby horde_near(Vec2 centre, float reach);
bool horde_next(const Horde *horde, Nearby *nearby);

/* Work on the horde is shared out in batches of this many. */
enum { HORDE_BATCH = 2048 };

static inline size_t horde_batches(const Horde *horde)
{
    return (size_t)(horde->count + HORDE_BATCH - 1) / HORDE_BATCH;
}

static inline Span horde_batch(const Horde *horde, size_t batch)
{
    const int first = (int)batch * HORDE_BATCH;
    return (Span){first, min_int(first + HORDE_BATCH, horde->count)};
}

static inline Vec2 horde_velocity(const Horde *horde, int index)
{
    return (Vec2){horde->body.vx[index], horde->body.vy[index]};
}

static inline void horde_push(Horde *horde, int index, Vec2 direction, float speed)
{
    horde->body.vx[index] += direction.x * speed;
    horde->body.vy[index] += direction.y * speed;
}

static inline void horde_place(Horde *horde, int index, Vec2 position)
{
    horde->body.x[index] = horde->body.last_x[index] = position.x;
    horde->body.y[index] = horde->body.last_y[index] = position.y;
}

static inline Vec2 horde_position(const Horde *horde, int index)
{
    return (Vec2){horde->body.x[index], horde->body.y[index]};
}

#endif
