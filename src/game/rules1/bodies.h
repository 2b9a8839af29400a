/* The horde's bodies as a struct of arrays, and their sort. */
#ifndef GAME_RULES1_BODIES_H
#define GAME_RULES1_BODIES_H

#include "game/level/level.h"
#include "game/world/horde.h"

typedef struct {
    float *x, *y, *last_x, *last_y, *vx, *vy;
    int32_t *kind; /* as wide as a float, to share its vector lanes */
    uint32_t *slot;
    uint16_t *group; /* the kind again */
} Columns;

typedef struct {
    Columns body;
    Columns spare;  /* what a step or a sort writes into */
    uint32_t *keys; /* of the sorted ones, ascending */
    uint64_t *order, *order_spare;
    int32_t *held_by; /* the index of the wall that each struck in the last step, or -1 */
    void *memory;     /* holds every array */
    int capacity;
    int width, height; /* of the level */
    ff_pool *pool;
} BodyStore;

enum {
    /* Each array has this many entries before the first body and after the last, far from any
     * cell, so that vector loads need no bounds. */
    HORDE_PADDING = 8,
    HORDE_KEYS_A_CELL = 4, /* keys split each cell into this many columns */
    HORDE_BATCH = 2048     /* work is shared out in batches of this many */
};

static inline BodyStore *bodies_of(const Horde *horde)
{
    return horde->store;
}

void bodies_init(Horde *horde, const Level *level, ff_pool *pool);

/* Points Horde.body at the arrays. */
void bodies_publish(Horde *horde);

/* The members of Mover. */
bool bodies_reserve(Horde *horde, int capacity);
void bodies_add(Horde *horde, Kind kind, Vec2 position, uint32_t slot);
void bodies_remove(Horde *horde, int index);
void bodies_push(Horde *horde, int index, Vec2 direction, float speed);
void bodies_place(Horde *horde, int index, Vec2 position);
void bodies_sort(Horde *horde);
Span bodies_row(const Horde *horde, int row, float left, float right);
bool bodies_blocker(const Horde *horde, int index, Cell *cell);

/* The index of the first body whose key is `key` or more. */
int bodies_find(const Horde *horde, int64_t key);

static inline size_t horde_batches(const Horde *horde)
{
    return (size_t)(horde->count + HORDE_BATCH - 1) / HORDE_BATCH;
}

static inline Span horde_batch(const Horde *horde, size_t batch)
{
    const int first = (int)batch * HORDE_BATCH;
    return (Span){first, min_int(first + HORDE_BATCH, horde->count)};
}

#endif
