/* A row as two 128-bit halves, in the compiler's own vector types. They become NEON on ARM, SSE2
 * on x86, and plain arithmetic where there is neither. */
#ifndef FLOWFIELD_KERNEL_ROW_VECTOR_H
#define FLOWFIELD_KERNEL_ROW_VECTOR_H

#include "flowfield/kernel/row.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__ARM_NEON)
#include <arm_neon.h>
#endif

typedef uint8_t Bytes __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint16_t Wide __attribute__((vector_size(32))); /* not passed: that differs between ABIs */
typedef uint32_t Quarter __attribute__((vector_size(16), aligned(4), may_alias));

/* Picks lanes from a, numbered 0 to 7, and b, numbered 8 to 15. */
#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (Half){__VA_ARGS__})
#endif

ALWAYS_INLINE Row join(Half first, Half second)
{
    return (Row){first, second};
}

ALWAYS_INLINE uint16_t row_lane(Row row, int x)
{
    return x < 8 ? row.first[x] : row.second[x - 8];
}

ALWAYS_INLINE Row row_and(Row a, Row b)
{
    return join(a.first & b.first, a.second & b.second);
}

ALWAYS_INLINE Row row_or(Row a, Row b)
{
    return join(a.first | b.first, a.second | b.second);
}

ALWAYS_INLINE Row row_xor(Row a, Row b)
{
    return join(a.first ^ b.first, a.second ^ b.second);
}

ALWAYS_INLINE Row row_not(Row row)
{
    return join(~row.first, ~row.second);
}

ALWAYS_INLINE Row row_add(Row a, Row b)
{
    return join(a.first + b.first, a.second + b.second);
}

ALWAYS_INLINE Row row_subtract(Row a, Row b)
{
    return join(a.first - b.first, a.second - b.second);
}

ALWAYS_INLINE Row row_shift_left(Row row, int bits)
{
    return join(row.first << bits, row.second << bits);
}

ALWAYS_INLINE Row row_shift_right(Row row, int bits)
{
    return join(row.first >> bits, row.second >> bits);
}

ALWAYS_INLINE Half interleave_first(Half a, Half b)
{
    return SHUFFLE(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

ALWAYS_INLINE Half interleave_second(Half a, Half b)
{
    return SHUFFLE(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

ALWAYS_INLINE Row row_splat(int value)
{
    Half half = (Half){0} + (uint16_t)value;
    return join(half, half);
}

ALWAYS_INLINE Row row_from_bytes(const uint8_t *bytes)
{
    Wide wide = __builtin_convertvector(*(const Bytes *)bytes, Wide);
    Row row;
    memcpy(&row, &wide, sizeof row);
    return row;
}

ALWAYS_INLINE Bytes narrowed_row(Row row)
{
    Wide wide;
    memcpy(&wide, &row, sizeof wide);
    return __builtin_convertvector(wide, Bytes);
}

ALWAYS_INLINE void row_to_bytes(uint8_t *bytes, Row row)
{
    *(Bytes *)bytes = narrowed_row(row);
}

ALWAYS_INLINE Row row_equal(Row a, Row b)
{
    return join((Half)(a.first == b.first), (Half)(a.second == b.second));
}

/* The one instruction that matters most, and that gcc does not find by itself. */
ALWAYS_INLINE Half half_minus(Half a, Half b)
{
#if defined(__SSE2__)
    return (Half)_mm_subs_epu16((__m128i)a, (__m128i)b);
#elif defined(__ARM_NEON)
    return (Half)vqsubq_u16((uint16x8_t)a, (uint16x8_t)b);
#else
    return (a - b) & (Half)(a > b);
#endif
}

ALWAYS_INLINE Half half_max(Half a, Half b)
{
    return half_minus(a, b) + b;
}

ALWAYS_INLINE Row row_minus(Row a, Row b)
{
    return join(half_minus(a.first, b.first), half_minus(a.second, b.second));
}

ALWAYS_INLINE Row row_max(Row a, Row b)
{
    return join(half_max(a.first, b.first), half_max(a.second, b.second));
}

ALWAYS_INLINE Row row_times(Row row, int factor)
{
    return join(row.first * (uint16_t)factor, row.second * (uint16_t)factor);
}

/* Lanes `by` and up of `a`, then the first of `b`. Each shuffle with zeros is a single shift. */
#define SLIDE(a, b, by) (SHIFT(a, (Half){0}, by) | SHIFT((Half){0}, b, by))
#define SHIFT(a, b, by)                                                                            \
    SHUFFLE(a, b, (by), (by) + 1, (by) + 2, (by) + 3, (by) + 4, (by) + 5, (by) + 6, (by) + 7)

ALWAYS_INLINE Row row_from_before(Row row)
{
    return join(SHIFT((Half){0}, row.first, 7), SLIDE(row.first, row.second, 7));
}

ALWAYS_INLINE Row row_from_after(Row row)
{
    return join(SLIDE(row.first, row.second, 1), SHIFT(row.second, (Half){0}, 1));
}

/* Three perfect shuffles transpose a block of 8 by 8. Its rows are two halves apart. */
ALWAYS_INLINE void transpose_block(Half *to, const Half *from)
{
    Half a[8];
    Half b[8];
    UNROLLED_FOR (int i = 0; i < 8; i++)
        a[i] = (i % 2 ? interleave_second : interleave_first)(from[i / 2 * 2], from[i / 2 * 2 + 8]);
    UNROLLED_FOR (int i = 0; i < 8; i++)
        b[i] = (i % 2 ? interleave_second : interleave_first)(a[i / 2], a[i / 2 + 4]);
    UNROLLED_FOR (int i = 0; i < 8; i++)
        to[2 * i] = (i % 2 ? interleave_second : interleave_first)(b[i / 2], b[i / 2 + 4]);
}

ALWAYS_INLINE void rows_transpose(Row *to, const Row *from)
{
    for (int down = 0; down < 2; down++)
        for (int across = 0; across < 2; across++)
            transpose_block((Half *)&to[8 * across] + down, (const Half *)&from[8 * down] + across);
}

ALWAYS_INLINE bool row_any(Row row)
{
    Half either = row.first | row.second;
    uint64_t words[2];
    memcpy(words, &either, sizeof words);
    return words[0] | words[1];
}

ALWAYS_INLINE unsigned row_bits(Row mask)
{
    const Half bits = {1, 2, 4, 8, 16, 32, 64, 128};
    Half sum = (mask.first & bits) | (mask.second & bits << 8);
    sum |= SHIFT(sum, (Half){0}, 4);
    sum |= SHIFT(sum, (Half){0}, 2);
    return sum[0] | sum[1];
}

ALWAYS_INLINE uint16_t row_highest(Row row)
{
    Half highest = half_max(row.first, row.second);
    highest = half_max(highest, SHIFT(highest, (Half){0}, 4));
    highest = half_max(highest, SHIFT(highest, (Half){0}, 2));
    return half_max(highest, SHIFT(highest, (Half){0}, 1))[0];
}

ALWAYS_INLINE Half low_halves(Quarter a, Quarter b)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return SHUFFLE((Half)a, (Half)b, 1, 3, 5, 7, 9, 11, 13, 15);
#else
    return SHUFFLE((Half)a, (Half)b, 0, 2, 4, 6, 8, 10, 12, 14);
#endif
}

ALWAYS_INLINE Row row_low_halves(const uint32_t *totals)
{
    const Quarter *quarters = (const Quarter *)totals;
    return join(low_halves(quarters[0], quarters[1]), low_halves(quarters[2], quarters[3]));
}

ALWAYS_INLINE Quarter held_difference(Quarter a, Quarter b)
{
    Quarter difference = (a - b) & (Quarter)(a > b);
    return difference | ~(Quarter)(difference >> 16 == 0);
}

ALWAYS_INLINE Row row_difference(const uint32_t *totals, const uint32_t *others)
{
    Quarter held[4];
    UNROLLED_FOR (int i = 0; i < 4; i++)
        held[i] = held_difference(((const Quarter *)totals)[i], ((const Quarter *)others)[i]);
    return row_low_halves((const uint32_t *)held);
}

ALWAYS_INLINE Row row_below(uint32_t top, const uint32_t *totals)
{
    Quarter tops = {top, top, top, top};
    return row_difference((const uint32_t *)(Quarter[]){tops, tops, tops, tops}, totals);
}

ALWAYS_INLINE void row_store_below(uint32_t top, uint32_t *totals, const uint32_t *old, Row row)
{
    UNROLLED_FOR (int i = 0; i < 4; i++) {
        Half half = i < 2 ? row.first : row.second;
        Half doubled = i % 2 ? interleave_second(half, half) : interleave_first(half, half);
        Quarter wide = (Quarter)doubled >> 16;
        Quarter kept = (Quarter)(wide == 0);
        ((Quarter *)totals)[i] = (((const Quarter *)old)[i] & kept) | ((top - wide) & ~kept);
    }
}

ALWAYS_INLINE Pair pair_splat(int value)
{
    Half half = (Half)((Bytes){0} + (uint8_t)value);
    return join(half, half);
}

ALWAYS_INLINE Pair pair_load(const uint8_t *first, const uint8_t *second)
{
    return join((Half) * (const Bytes *)first, (Half) * (const Bytes *)second);
}

ALWAYS_INLINE Pair pair_of_masks(Row first, Row second)
{
    return join((Half)narrowed_row(first), (Half)narrowed_row(second));
}

ALWAYS_INLINE Pair pair_at_least(Pair a, Pair b)
{
    return join((Half)((Bytes)a.first >= (Bytes)b.first),
                (Half)((Bytes)a.second >= (Bytes)b.second));
}

ALWAYS_INLINE Pair pair_select(Pair mask, Pair if_set, Pair if_clear)
{
    return row_select(mask, if_set, if_clear);
}

ALWAYS_INLINE void line_through_profile(uint8_t *to, const uint8_t *costs, const Mover *mover)
{
    look_up_each(to, costs, mover);
}

#endif
