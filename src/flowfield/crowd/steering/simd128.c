/* The steering kernel for WebAssembly SIMD. See portable.c for what each operation means. */
#include "flowfield/crowd/steering.h"
#include "flowfield/kernel/target.h"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>

#define LANES_INLINE ALWAYS_INLINE

enum { LANES = 4, STRETCH = 4 * LANES };

typedef float Floats __attribute__((vector_size(16)));
typedef uint32_t Words __attribute__((vector_size(16)));
typedef int32_t Mask __attribute__((vector_size(16)));

#define floats_all(value) ((Floats)wasm_f32x4_splat(value))
#define floats_load(from) ((Floats)wasm_v128_load(from))
#define floats_store(to, floats) wasm_v128_store(to, (v128_t)(floats))
#define floats_from_words(words) ((Floats)wasm_f32x4_convert_i32x4((v128_t)(words)))
/* With the operands turned round, these choose as the portable ones do. */
#define floats_min(a, b) ((Floats)wasm_f32x4_pmin((v128_t)(b), (v128_t)(a)))
#define floats_max(a, b) ((Floats)wasm_f32x4_pmax((v128_t)(b), (v128_t)(a)))
#define floats_abs(a) ((Floats)wasm_f32x4_abs((v128_t)(a)))
#define floats_sqrt(a) ((Floats)wasm_f32x4_sqrt((v128_t)(a)))
#define floats_above(a, value) ((a) > floats_all(value))
#define floats_below(a, value) ((a) < floats_all(value))
#define floats_choose(mask, a, b) ((Floats)words_choose(mask, a, b))
#define floats_if(mask, a) ((Floats)((mask) & (Mask)(a)))
#define floats_pick(stretch, at) floats_look_up(stretch, (at) % STRETCH)

#define words_all(value) ((Words)wasm_i32x4_splat(value))
#define words_load(from) ((Words)wasm_v128_load(from))
#define words_store(to, words) wasm_v128_store(to, (v128_t)(words))
#define words_from_floats(floats) ((Words)wasm_i32x4_trunc_sat_f32x4((v128_t)(floats)))
#define words_from_bytes(from)                                                                     \
    ((Words)wasm_u32x4_extend_low_u16x8(wasm_u16x8_extend_low_u8x16(wasm_v128_load32_zero(from))))
#define words_from_halves(from) ((Words)wasm_u32x4_load16x4(from))
#define words_counting_from(first) ((Words){0, 1, 2, 3} + (first))
#define words_below(a, b) ((Mask)(a) < (Mask)(b))
#define words_equal(a, b) ((a) == (b))
#define words_add_if(mask, words, value) ((words) + ((Words)(mask) & (value)))
#define words_choose(mask, a, b) ((Words)wasm_v128_bitselect((v128_t)(a), (v128_t)(b), mask))
#define mask_bits(mask) ((unsigned)wasm_i32x4_bitmask(mask))

/* The first lane of these holds the low bytes, and the first two hold the low halves. */
#define bytes_of(words)                                                                            \
    wasm_i8x16_shuffle(words, words, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
#define halves_of(words) wasm_i16x8_shuffle(words, words, 0, 2, 4, 6, 0, 0, 0, 0)
#define bytes_store(to, words) wasm_v128_store32_lane(to, bytes_of((v128_t)(words)), 0)
#define halves_store(to, words) wasm_v128_store64_lane(to, halves_of((v128_t)(words)), 0)

/* A swizzle gives 0 for a byte that lies beyond its vector. */
LANES_INLINE Words words_shuffle(Words low, Words high, Words at)
{
    const Words bytes = at % (2 * LANES) * 0x04040404U + 0x03020100U;
    return (Words)(wasm_i8x16_swizzle((v128_t)low, (v128_t)bytes) |
                   wasm_i8x16_swizzle((v128_t)high, (v128_t)(bytes ^ 0x10101010U)));
}

/* There is no gather. */
LANES_INLINE Floats floats_look_up(const float *table, Words at)
{
    return (Floats){table[at[0]], table[at[1]], table[at[2]], table[at[3]]};
}

LANES_INLINE Words words_rank(const int32_t *keys, Words target)
{
    Words rank = words_all(0);
    UNROLLED_FOR (int i = 0; i < STRETCH - WINDOW; i++)
        rank -= (Words)words_below(words_all(keys[i]), target);
    return rank;
}

#include "flowfield/crowd/steering/vector_kernel.h"

const SteeringKernel ff__steering_simd128 = {look_from_batch, steer_batch, gather_span};
#endif
