/* Four pixels at a time, in the vector types that gcc and clang offer on every processor. */
#ifndef DRAW_PIXEL4_H
#define DRAW_PIXEL4_H

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

#include "draw/colour.h"

enum { PIXEL4 = 4 };

typedef uint32_t Pixel4 __attribute__((vector_size(16)));
typedef int32_t Pixel4Int __attribute__((vector_size(16)));
typedef float Pixel4Float __attribute__((vector_size(16)));
typedef uint16_t Pixel4Halves __attribute__((vector_size(16))); /* two channels of each pixel */

/* To a whole number of vectors; 0 if negative. */
static inline int pixel4_round_up(int pixels)
{
    return (max_int(pixels, 0) + PIXEL4 - 1) / PIXEL4 * PIXEL4;
}

static inline Pixel4 pixel4_of(uint32_t value)
{
    return (Pixel4){value, value, value, value};
}

static inline Pixel4Float pixel4_float(float value)
{
    return (Pixel4Float){value, value, value, value};
}

/* `count` is how many pixels are left in the row; the lanes past it are neither read nor written.
 */
static inline Pixel4 pixel4_load(const uint32_t *pixels, int count)
{
    Pixel4 lanes;
    if (__builtin_expect(count < PIXEL4, 0))
        return (Pixel4){pixels[0], count > 1 ? pixels[1] : 0, count > 2 ? pixels[2] : 0, 0};
    memcpy(&lanes, pixels, sizeof lanes);
    return lanes;
}

static inline void pixel4_store(uint32_t *pixels, int count, Pixel4 lanes)
{
    if (__builtin_expect(count >= PIXEL4, 1)) {
        memcpy(pixels, &lanes, sizeof lanes);
        return;
    }
    pixels[0] = lanes[0];
    if (count > 1)
        pixels[1] = lanes[1];
    if (count > 2)
        pixels[2] = lanes[2];
}

static inline Pixel4Float pixel4_load_floats(const float *values)
{
    Pixel4Float lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

static inline void pixel4_store_floats(float *values, Pixel4Float lanes)
{
    memcpy(values, &lanes, sizeof lanes);
}

/* A byte in each lane, the lowest first. */
static inline Pixel4 pixel4_widen(uint32_t bytes)
{
#ifdef __SSE2__
    const __m128i zero = _mm_setzero_si128();
    return (Pixel4)_mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128((int)bytes), zero), zero);
#elif defined(__wasm_simd128__)
    return (Pixel4)wasm_u32x4_extend_low_u16x8(
        wasm_u16x8_extend_low_u8x16(wasm_u32x4_splat(bytes)));
#else
    return (Pixel4){bytes & 255, bytes >> 8 & 255, bytes >> 16 & 255, bytes >> 24};
#endif
}

/* Whether a comparison held in any lane. */
static inline bool pixel4_any(Pixel4Int held)
{
#ifdef __SSE2__
    return _mm_movemask_epi8((__m128i)held) != 0;
#elif defined(__wasm_simd128__)
    return wasm_v128_any_true((v128_t)held);
#else
    return (held[0] | held[1] | held[2] | held[3]) != 0;
#endif
}

/* Channels with room to be multiplied: blue and red are low, green and the top byte high. Sums and
 * products may wrap on the way, so long as the result is below 65536. */
typedef struct {
    Pixel4Halves low, high;
} Pixel4Wide;

static inline Pixel4Wide pixel4_split(Pixel4 pixels)
{
    return (Pixel4Wide){(Pixel4Halves)pixels & 255, (Pixel4Halves)pixels >> 8};
}

/* From 256ths. */
static inline Pixel4 pixel4_join(Pixel4Wide wide)
{
    return (Pixel4)(wide.low >> 8 | (wide.high & 0xFF00));
}

/* Each lane's weight, for all four of its channels. */
static inline Pixel4Wide pixel4_spread(Pixel4 weight)
{
    const Pixel4Halves both = (Pixel4Halves)(weight | weight << 16);
    return (Pixel4Wide){both, both};
}

static inline Pixel4Wide pixel4_add(Pixel4Wide a, Pixel4Wide b)
{
    return (Pixel4Wide){a.low + b.low, a.high + b.high};
}

static inline Pixel4Wide pixel4_subtract(Pixel4Wide a, Pixel4Wide b)
{
    return (Pixel4Wide){a.low - b.low, a.high - b.high};
}

static inline Pixel4Wide pixel4_weigh(Pixel4 pixels, Pixel4Wide weight)
{
    const Pixel4Wide wide = pixel4_split(pixels);
    return (Pixel4Wide){wide.low * weight.low, wide.high * weight.high};
}

/* colour_blend in each lane. */
static inline Pixel4 pixel4_blend(Pixel4 a, Pixel4 b, Pixel4 weight)
{
    const Pixel4Halves share = pixel4_spread(weight).low;
    const Pixel4Wide gap = pixel4_subtract(pixel4_split(b), pixel4_split(a));
    return pixel4_join((Pixel4Wide){((Pixel4Halves)a << 8) + gap.low * share,
                                    ((Pixel4Halves)a & 0xFF00) + gap.high * share});
}

/* A blend toward one colour, worked out once for many pixels: 256ths to keep, and then to add. */
typedef struct {
    Pixel4Wide keep, add;
} Pixel4Wash;

static inline Pixel4Wash pixel4_wash_of(Pixel4 colour, Pixel4 weight)
{
    return (Pixel4Wash){pixel4_spread(256 - weight),
                        pixel4_weigh(colour | 0xFF000000, pixel4_spread(weight))};
}

static inline void pixel4_wash(uint32_t *pixels, int count, Pixel4Wash wash)
{
    pixel4_store(
        pixels, count,
        pixel4_join(pixel4_add(pixel4_weigh(pixel4_load(pixels, count), wash.keep), wash.add)));
}

/* Both values and their product are below 65536. */
static inline Pixel4 pixel4_times(Pixel4 a, Pixel4 b)
{
    return (Pixel4)((Pixel4Halves)a * (Pixel4Halves)b);
}

static inline Pixel4Float pixel4_abs(Pixel4Float value)
{
    return (Pixel4Float)((Pixel4)value & 0x7FFFFFFF);
}

/* Both give `b` if either is NaN. */
static inline Pixel4Float pixel4_min(Pixel4Float a, Pixel4Float b)
{
#ifdef __SSE2__
    return _mm_min_ps(a, b);
#elif defined(__wasm_simd128__)
    return (Pixel4Float)wasm_f32x4_pmin((v128_t)b, (v128_t)a);
#else
    return (Pixel4Float)(((Pixel4Int)a & (a < b)) | ((Pixel4Int)b & ~(a < b)));
#endif
}

static inline Pixel4Float pixel4_max(Pixel4Float a, Pixel4Float b)
{
#ifdef __SSE2__
    return _mm_max_ps(a, b);
#elif defined(__wasm_simd128__)
    return (Pixel4Float)wasm_f32x4_pmax((v128_t)b, (v128_t)a);
#else
    return (Pixel4Float)(((Pixel4Int)a & (a > b)) | ((Pixel4Int)b & ~(a > b)));
#endif
}

/* The value, or 0 where it is less. */
static inline Pixel4Float pixel4_positive(Pixel4Float value)
{
    return pixel4_max(value, pixel4_float(0));
}

/* Clamped from 0 to 1. */
static inline Pixel4Float pixel4_saturate(Pixel4Float value)
{
    return pixel4_min(pixel4_positive(value), pixel4_float(1));
}

static inline Pixel4Float pixel4_sqrt(Pixel4Float value)
{
#ifdef __SSE2__
    return _mm_sqrt_ps(value);
#elif defined(__wasm_simd128__)
    return (Pixel4Float)wasm_f32x4_sqrt((v128_t)value);
#else
    return (Pixel4Float){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

/* To the nearest whole number, for values within four million of zero: the sum has no room for a
 * fraction. */
static inline Pixel4Float pixel4_round(Pixel4Float value)
{
    return value + 12582912.0F - 12582912.0F;
}

/* Rounds toward zero. */
static inline Pixel4 pixel4_whole(Pixel4Float value)
{
    return (Pixel4) __builtin_convertvector(value, Pixel4Int);
}

static inline Pixel4Float pixel4_to_float(Pixel4 value)
{
    return __builtin_convertvector((Pixel4Int)value, Pixel4Float);
}

/* The middles of the pixels from x on. */
static inline Pixel4Float pixel4_centres(int x)
{
    return (Pixel4Float){0.5F, 1.5F, 2.5F, 3.5F} + (float)x;
}

/* The weight of a colour that covers a share of each pixel, from 0 to 1. */
static inline Pixel4 pixel4_weight(Colour colour, Pixel4Float share)
{
    return pixel4_whole(share * ((float)(colour >> 24) * (256.0F / 255)) + 0.5F);
}

/* Lays a colour over up to four pixels. Lanes with no share are left as they were, so a shape may
 * run on past its own edge as far as the clip area's, and seldom needs a partial store. */
static inline void pixel4_cover(uint32_t *pixels, int count, Colour colour, Pixel4Float share)
{
    pixel4_store(pixels, count,
                 pixel4_blend(pixel4_load(pixels, count), pixel4_of(colour | 0xFF000000),
                              pixel4_weight(colour, share)));
}

#endif
