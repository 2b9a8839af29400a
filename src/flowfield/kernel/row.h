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

#define ROW_INLINE static inline __attribute__((always_inline))

typedef uint16_t Row __attribute__((vector_size(32), aligned(16)));

enum { LANE_MAX = UINT16_MAX };

ROW_INLINE Row row_splat(int value);
ROW_INLINE Row row_from_bytes(const uint8_t *bytes);
ROW_INLINE void row_to_bytes(uint8_t *bytes, Row row); /* lanes must be below 256 */

ROW_INLINE Row row_equal(Row a, Row b); /* a mask */
ROW_INLINE Row row_minus(Row a, Row b); /* a - b, or 0 where that is negative */
ROW_INLINE Row row_max(Row a, Row b);

/* Each lane takes the value of the one before or after it, or 0 at the end. */
ROW_INLINE Row row_from_before(Row row);
ROW_INLINE Row row_from_after(Row row);
ROW_INLINE void rows_transpose(Row *to, const Row *from); /* sixteen of them */

ROW_INLINE bool row_any(Row row);
ROW_INLINE unsigned row_bits(Row mask); /* bit x for lane x */
ROW_INLINE uint16_t row_highest(Row row);

/* Between rows and sixteen 32-bit totals. A difference is held to 0..LANE_MAX. */
ROW_INLINE Row row_low_halves(const uint32_t *totals);
ROW_INLINE Row row_high_halves(const uint32_t *totals);
ROW_INLINE Row row_difference(const uint32_t *totals, const uint32_t *others);
ROW_INLINE Row row_below(uint32_t top, const uint32_t *totals); /* top >= LANE_MAX */

/* The reverse of row_below, for the lanes that are not 0. */
ROW_INLINE void row_store_below(uint32_t top, uint32_t *totals, Row row);

/* Looks COST_LINE grid costs up in the mover's profile. */
ROW_INLINE void line_through_profile(uint8_t *to, const uint8_t *costs, const Mover *mover);

/* ---- The same everywhere ---- */

ROW_INLINE Row row_load(const uint16_t *lanes)
{
    Row row;
    memcpy(&row, lanes, sizeof row);
    return row;
}

ROW_INLINE Row row_select(Row mask, Row if_set, Row if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

ROW_INLINE Row row_is(Row row, int value)
{
    return row_equal(row, row_splat(value));
}

ROW_INLINE Row row_at_least(Row a, Row b)
{
    return row_is(row_minus(b, a), 0);
}

ROW_INLINE void look_up_each(uint8_t *to, const uint8_t *costs, const Mover *mover)
{
    for (int x = 0; x < RINGED_SIDE + mover->before + mover->after; x++)
        to[x] = mover->profile[costs[x]];
}

#endif
