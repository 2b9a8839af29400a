/* The row operations that C's operators do by themselves on the vector types of gcc and clang. */
#ifndef FLOWFIELD_KERNEL_ROW_OPERATORS_H
#define FLOWFIELD_KERNEL_ROW_OPERATORS_H

#include "flowfield/kernel/row.h"

ALWAYS_INLINE uint16_t row_lane(Row row, int x)
{
    return row[x];
}

ALWAYS_INLINE Row row_and(Row a, Row b)
{
    return a & b;
}

ALWAYS_INLINE Row row_or(Row a, Row b)
{
    return a | b;
}

ALWAYS_INLINE Row row_xor(Row a, Row b)
{
    return a ^ b;
}

ALWAYS_INLINE Row row_not(Row row)
{
    return ~row;
}

ALWAYS_INLINE Row row_add(Row a, Row b)
{
    return a + b;
}

ALWAYS_INLINE Row row_subtract(Row a, Row b)
{
    return a - b;
}

ALWAYS_INLINE Row row_shift_left(Row row, int bits)
{
    return row << bits;
}

ALWAYS_INLINE Row row_shift_right(Row row, int bits)
{
    return row >> bits;
}

#endif
