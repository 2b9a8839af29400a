/* Four pixels at a time, in the vector types that gcc and clang offer on every processor. */
#ifndef DRAW_PIXEL4_H
#define DRAW_PIXEL4_H

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "draw/colour.h"

enum { PIXEL4 = 4 };

typedef uint32_t Pixel4 __attribute__((vector_size(16)));
typedef int32_t Pixel4Int __attribute__((vector_size(16)));
typedef float Pixel4Float __attribute__((vector_size(16)));
typedef uint16_t Pixel4Halves __attribute__((vector_size(16))); /* two channels of each pixel */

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
    if (count < PIXEL4)
        return (Pixel4){pixels[0], count > 1 ? pixels[1] : 0, count > 2 ? pixels[2] : 0, 0};
    memcpy(&lanes, pixels, sizeof lanes);
    return lanes;
}

static inline void pixel4_store(uint32_t *pixels, int count, Pixel4 lanes)
{
    if (count >= PIXEL4) {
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

/* So many 256ths of a and of b, which together are at most 256. */
static inline Pixel4 pixel4_weigh(Pixel4 a, Pixel4 weight_a, Pixel4 b, Pixel4 weight_b)
{
    const Pixel4Halves of_a = (Pixel4Halves)(weight_a | weight_a << 16);
    const Pixel4Halves of_b = (Pixel4Halves)(weight_b | weight_b << 16);
    const Pixel4Halves low = ((Pixel4Halves)a & 255) * of_a + ((Pixel4Halves)b & 255) * of_b;
    const Pixel4Halves high = ((Pixel4Halves)a >> 8) * of_a + ((Pixel4Halves)b >> 8) * of_b;
    return (Pixel4)(low >> 8 | (high & 0xFF00));
}

/* colour_blend in each lane. The products may wrap, but their sum is right. */
static inline Pixel4 pixel4_blend(Pixel4 a, Pixel4 b, Pixel4 weight)
{
    const Pixel4Halves share = (Pixel4Halves)(weight | weight << 16);
    const Pixel4Halves low =
        ((Pixel4Halves)a << 8) + (((Pixel4Halves)b & 255) - ((Pixel4Halves)a & 255)) * share;
    const Pixel4Halves high =
        ((Pixel4Halves)a & 0xFF00) + (((Pixel4Halves)b >> 8) - ((Pixel4Halves)a >> 8)) * share;
    return (Pixel4)(low >> 8 | (high & 0xFF00));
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

/* The value, or 0 where it is less. */
static inline Pixel4Float pixel4_positive(Pixel4Float value)
{
    return (Pixel4Float)((Pixel4Int)value & (value > 0));
}

/* Clamped from 0 to 1. */
static inline Pixel4Float pixel4_saturate(Pixel4Float value)
{
#ifdef __SSE2__
    return _mm_min_ps(_mm_max_ps(value, pixel4_float(0)), pixel4_float(1));
#else
    return pixel4_positive(1 - pixel4_positive(1 - value));
#endif
}

static inline Pixel4Float pixel4_sqrt(Pixel4Float value)
{
#ifdef __SSE2__
    return _mm_sqrt_ps(value);
#else
    return (Pixel4Float){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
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

/* Lays a colour over up to four pixels, covering a share of each from 0 to 1. */
static inline void pixel4_cover(uint32_t *pixels, int count, Colour colour, Pixel4Float share)
{
    const Pixel4 weight = pixel4_whole(share * ((float)(colour >> 24) * (256.0F / 255)) + 0.5F);
    pixel4_store(pixels, count,
                 pixel4_blend(pixel4_load(pixels, count), pixel4_of(colour | 0xFF000000), weight));
}

#endif
