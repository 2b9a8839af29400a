/* A row of a tile as one vector: sixteen lanes of 16 bits. C's operators work on it lane by lane.
 * A mask is a row whose lanes are all ones or all zeros.
 *
 * This declares what the operators cannot say. Each row_*.h defines it for one instruction set. */
#ifndef FLOWFIELD_KERNEL_ROW_H
#define FLOWFIELD_KERNEL_ROW_H

#include "flowfield/kernel.h"

#include <string.h>

/* Rows pass only between static functions, so how an ABI would pass them is of no concern. */
#pragma GCC diagnostic ignored "-Wpsabi"

/* The small operations are always inlined. What is built from them need not be when checked. */
#ifdef IS_SANITIZED
#define KERNEL_INLINE static inline
#else
#define KERNEL_INLINE ALWAYS_INLINE
#endif

typedef uint16_t Row __attribute__((vector_size(32), aligned(16)));

enum { LANE_MAX = UINT16_MAX };

ALWAYS_INLINE Row row_splat(int value);
ALWAYS_INLINE Row row_from_bytes(const uint8_t *bytes);
ALWAYS_INLINE void row_to_bytes(uint8_t *bytes, Row row); /* lanes must be below 256 */

ALWAYS_INLINE Row row_equal(Row a, Row b); /* a mask */
ALWAYS_INLINE Row row_minus(Row a, Row b); /* a - b, or 0 where that is negative */
ALWAYS_INLINE Row row_max(Row a, Row b);
ALWAYS_INLINE Row row_times(Row row, int factor); /* for `*`, gcc would shift and add */

/* Each lane takes the value of the one before or after it, or 0 at the end. */
ALWAYS_INLINE Row row_from_before(Row row);
ALWAYS_INLINE Row row_from_after(Row row);
ALWAYS_INLINE void rows_transpose(Row *to, const Row *from); /* sixteen of them */

ALWAYS_INLINE bool row_any(Row row);
ALWAYS_INLINE unsigned row_bits(Row mask); /* bit x for lane x */
ALWAYS_INLINE uint16_t row_highest(Row row);

/* Between rows and sixteen 32-bit totals. A difference is held to 0..LANE_MAX. */
ALWAYS_INLINE Row row_low_halves(const uint32_t *totals);
ALWAYS_INLINE Row row_difference(const uint32_t *totals, const uint32_t *others);
ALWAYS_INLINE Row row_below(uint32_t top, const uint32_t *totals); /* top >= LANE_MAX */

/* The reverse of row_below. Where a lane is 0, it stores the old total. */
ALWAYS_INLINE void row_store_below(uint32_t top, uint32_t *totals, const uint32_t *old, Row row);

/* Two rows of bytes, for work that needs no more than eight bits. */
typedef uint8_t Pair __attribute__((vector_size(32), aligned(16)));

ALWAYS_INLINE Pair pair_splat(int value);
ALWAYS_INLINE Pair pair_load(const uint8_t *first, const uint8_t *second);
ALWAYS_INLINE Pair pair_of_masks(Row first, Row second);
ALWAYS_INLINE Pair pair_at_least(Pair a, Pair b); /* a mask */
ALWAYS_INLINE Pair pair_select(Pair mask, Pair if_set, Pair if_clear);

/* Looks COST_LINE grid costs up in the mover's profile. */
ALWAYS_INLINE void line_through_profile(uint8_t *to, const uint8_t *costs, const Mover *mover);

/* ---- The same everywhere ---- */

ALWAYS_INLINE Row row_load(const uint16_t *lanes)
{
    Row row;
    memcpy(&row, lanes, sizeof row);
    return row;
}

ALWAYS_INLINE Row row_first_lane(void)
{
    return (Row){LANE_MAX};
}

ALWAYS_INLINE Row row_last_lane(void)
{
    return (Row){0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, LANE_MAX};
}

ALWAYS_INLINE Row row_select(Row mask, Row if_set, Row if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

ALWAYS_INLINE Row row_is(Row row, int value)
{
    return row_equal(row, row_splat(value));
}

ALWAYS_INLINE Row row_at_least(Row a, Row b)
{
    return row_is(row_minus(b, a), 0);
}

ALWAYS_INLINE void look_up_each(uint8_t *to, const uint8_t *costs, const Mover *mover)
{
    for (int x = 0; x < RINGED_SIDE + mover->before + mover->after; x++)
        to[x] = mover->profile[costs[x]];
}

#endif
