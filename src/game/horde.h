/* Every enemy, as arrays of fields. Between ticks all are alive and they are sorted by row of
 * cells, then by x, so that neighbours on the ground are neighbours in memory. */
#ifndef GAME_HORDE_H
#define GAME_HORDE_H

#include "game/kinds.h"
#include "game/units.h"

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
} Horde;

typedef struct {
    int first, end; /* end is one past the last */
} Span;

/* Those in a row of cells whose x lies from left to right, and perhaps a few just beyond. Any
 * values are safe. */
Span horde_row(const Horde *horde, int row, float left, float right);

static inline Vec2 horde_position(const Horde *horde, int index)
{
    return (Vec2){horde->body.x[index], horde->body.y[index]};
}

#endif
