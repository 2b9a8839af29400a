#include "game/rules1/bodies.h"

#include <stdlib.h>

#define FAR_AWAY (-100.0F)

enum { RADIX_BITS = 11, RADIX = 1 << RADIX_BITS, RADIX_PASSES = 3 };

/* Hands out the arrays of one block in turn. Without a block it only adds up their size. */
typedef struct {
    unsigned char *block;
    size_t used, entries;
} Arena;

static void *arena_take(Arena *arena, size_t size)
{
    const size_t start = arena->used + HORDE_PADDING * size;
    arena->used += ((arena->entries + 2 * (size_t)HORDE_PADDING) * size + 63) / 64 * 64;
    return arena->block ? arena->block + start : NULL;
}

static void place_bodies(Arena *arena, Bodies *body)
{
    float **const floats[] = {&body->x,  &body->y,  &body->last_x, &body->last_y,
                              &body->vx, &body->vy, &body->health};
    for (size_t i = 0; i < sizeof floats / sizeof *floats; i++)
        *floats[i] = arena_take(arena, sizeof(float));
    body->kind = arena_take(arena, sizeof *body->kind);
    body->id = arena_take(arena, sizeof *body->id);
    body->flash = arena_take(arena, sizeof *body->flash);
    body->lost = arena_take(arena, sizeof *body->lost);
}

static size_t place_horde(Horde *horde)
{
    Arena arena = {.block = horde->memory, .entries = (size_t)horde->capacity};
    place_bodies(&arena, &horde->body);
    place_bodies(&arena, &horde->spare);
    horde->keys = arena_take(&arena, sizeof *horde->keys);
    horde->order = arena_take(&arena, sizeof *horde->order);
    horde->order_spare = arena_take(&arena, sizeof *horde->order_spare);
    horde->held_by = arena_take(&arena, sizeof *horde->held_by);
    return arena.used;
}

static inline void copy_body(const Bodies *to, int i, const Bodies *from, int j)
{
    to->x[i] = from->x[j];
    to->y[i] = from->y[j];
    to->last_x[i] = from->last_x[j];
    to->last_y[i] = from->last_y[j];
    to->vx[i] = from->vx[j];
    to->vy[i] = from->vy[j];
    to->health[i] = from->health[j];
    to->kind[i] = from->kind[j];
    to->id[i] = from->id[j];
    to->flash[i] = from->flash[j];
    to->lost[i] = from->lost[j];
}

static void pad(Horde *horde)
{
    for (int i = 0; i < HORDE_PADDING; i++) {
        horde->body.y[-1 - i] = horde->body.y[horde->count + i] = FAR_AWAY;
        horde->keys[horde->sorted + i] = INT32_MAX;
    }
}

bool horde_reserve(Horde *horde, int capacity)
{
    if (horde->memory && capacity <= horde->capacity)
        return true;
    Horde grown = *horde;
    grown.capacity = max_int(capacity, horde->capacity + horde->capacity / 2);
    grown.memory = NULL;
    grown.memory = calloc(1, place_horde(&grown));
    if (!grown.memory)
        return false;
    place_horde(&grown);
    for (int i = 0; i < horde->count; i++) {
        copy_body(&grown.body, i, &horde->body, i);
        grown.keys[i] = horde->keys[i];
    }
    pad(&grown);
    free(horde->memory);
    *horde = grown;
    return true;
}

void horde_free(Horde *horde)
{
    free(horde->memory);
    *horde = (Horde){0};
}

bool horde_add(Horde *horde, Kind kind, Vec2 position, float health)
{
    if (horde->count == horde->capacity)
        return false;
    const int i = horde->count++;
    const Bodies *body = &horde->body;
    horde_place(horde, i, position);
    body->vx[i] = body->vy[i] = 0;
    body->health[i] = health;
    body->kind[i] = (int32_t)kind;
    body->id[i] = ++horde->next_id;
    body->flash[i] = body->lost[i] = 0;
    horde->held_by[i] = -1;
    horde->of_kind[kind]++;
    pad(horde);
    return true;
}

static uint32_t key_of(const Horde *horde, int row, float x)
{
    return (uint32_t)(row * horde->width * HORDE_KEYS_A_CELL + (int)(x * HORDE_KEYS_A_CELL));
}

/* Leaves the living in `order`, each as its key above its index, by ascending key. A radix sort
 * takes the same time for each body however large the level, and keeps equal keys in order. */
static void order_by_key(Horde *horde)
{
    const uint32_t highest = key_of(horde, horde->height, 0) - 1;
    int passes = 1;
    while (passes < RADIX_PASSES && highest >> (passes * RADIX_BITS))
        passes++;
    uint32_t counts[RADIX_PASSES][RADIX] = {{0}};
    const Bodies body = horde->body;
    const int before = horde->count;
    int living = 0;
    for (int i = 0; i < before; i++) {
        if (body.health[i] <= 0) {
            horde->of_kind[body.kind[i]]--;
            continue;
        }
        const uint32_t key = key_of(horde, (int)body.y[i], body.x[i]);
        horde->order[living++] = (uint64_t)key << 32 | (uint32_t)i;
        for (int pass = 0; pass < passes; pass++)
            counts[pass][(key >> (pass * RADIX_BITS)) % RADIX]++;
    }
    for (int pass = 0; pass < passes; pass++) {
        uint32_t *next = counts[pass];
        for (uint32_t digit = 0, total = 0; digit < RADIX; digit++) {
            const uint32_t count = next[digit];
            next[digit] = total;
            total += count;
        }
        uint64_t *from = horde->order;
        uint64_t *to = horde->order_spare;
        for (int i = 0; i < living; i++)
            to[next[(from[i] >> (32 + pass * RADIX_BITS)) % RADIX]++] = from[i];
        horde->order = to;
        horde->order_spare = from;
    }
    horde->count = horde->sorted = living;
}

static void gather_batch(void *context, size_t batch)
{
    const Horde *horde = context;
    const Bodies to = horde->spare;
    const Bodies from = horde->body;
    const Span span = horde_batch(horde, batch);
    for (int i = span.first; i < span.end; i++) {
        const uint64_t entry = horde->order[i];
        horde->keys[i] = (uint32_t)(entry >> 32);
        copy_body(&to, i, &from, (int)(entry & UINT32_MAX));
    }
}

void horde_sort(Horde *horde, ff_pool *pool)
{
    if (horde->count == 0)
        return;
    order_by_key(horde);
    ff_pool_run(pool, gather_batch, horde, horde_batches(horde));
    const Bodies sorted = horde->spare;
    horde->spare = horde->body;
    horde->body = sorted;
    pad(horde);
}

int horde_find(const Horde *horde, int64_t key)
{
    int low = 0;
    int high = horde->sorted;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (horde->keys[middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Span horde_row(const Horde *horde, int row, float left, float right)
{
    const float last = (float)horde->width - 1.0F / HORDE_KEYS_A_CELL;
    if (row < 0 || row >= horde->height || !(left <= right))
        return (Span){0, 0};
    return (Span){horde_find(horde, key_of(horde, row, clamp_float(left, 0, last))),
                  horde_find(horde, key_of(horde, row, clamp_float(right, 0, last)) + 1)};
}

Nearby horde_near(Vec2 centre, float reach)
{
    return (Nearby){.row = floor_int(centre.y - reach) - 1,
                    .last_row = floor_int(centre.y + reach),
                    .left = centre.x - reach,
                    .right = centre.x + reach};
}

bool horde_next(const Horde *horde, Nearby *nearby)
{
    for (nearby->index++;;) {
        for (; nearby->index < nearby->end; nearby->index++)
            if (horde->body.health[nearby->index] > 0)
                return true;
        if (nearby->row >= nearby->last_row)
            return false;
        const Span span = horde_row(horde, ++nearby->row, nearby->left, nearby->right);
        nearby->index = span.first;
        nearby->end = span.end;
    }
}
