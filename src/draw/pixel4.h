/* Four pixels at a time, in the vector types that gcc and clang offer on every processor. */
#ifndef DRAW_PIXEL4_H
#define DRAW_PIXEL4_H

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "draw/colour.h"

enum { QUAD = 4 };

typedef uint32_t Quad __attribute__((vector_size(16)));
typedef int32_t QuadInt __attribute__((vector_size(16)));
typedef float QuadFloat __attribute__((vector_size(16)));
typedef uint16_t QuadHalves __attribute__((vector_size(16))); /* two channels of each pixel */

static inline Quad quad_of(uint32_t value)
{
    return (Quad){value, value, value, value};
}

static inline QuadFloat quad_float(float value)
{
    return (QuadFloat){value, value, value, value};
}

/* `count` is how many pixels are left in the row; the lanes past it are neither read nor written.
 */
static inline Quad quad_load(const uint32_t *pixels, int count)
{
    Quad quad;
    if (count < QUAD)
        return (Quad){pixels[0], count > 1 ? pixels[1] : 0, count > 2 ? pixels[2] : 0, 0};
    memcpy(&quad, pixels, sizeof quad);
    return quad;
}

static inline void quad_store(uint32_t *pixels, int count, Quad quad)
{
    if (count >= QUAD) {
        memcpy(pixels, &quad, sizeof quad);
        return;
    }
    pixels[0] = quad[0];
    if (count > 1)
        pixels[1] = quad[1];
    if (count > 2)
        pixels[2] = quad[2];
}

static inline QuadFloat quad_load_floats(const float *values)
{
    QuadFloat quad;
    memcpy(&quad, values, sizeof quad);
    return quad;
}

/* So many 256ths of a and of b, which together are at most 256. */
static inline Quad quad_weigh(Quad a, Quad weight_a, Quad b, Quad weight_b)
{
    const QuadHalves of_a = (QuadHalves)(weight_a | weight_a << 16);
    const QuadHalves of_b = (QuadHalves)(weight_b | weight_b << 16);
    const QuadHalves low = ((QuadHalves)a & 255) * of_a + ((QuadHalves)b & 255) * of_b;
    const QuadHalves high = ((QuadHalves)a >> 8) * of_a + ((QuadHalves)b >> 8) * of_b;
    return (Quad)(low >> 8 | (high & 0xFF00));
}

/* colour_blend in each lane. The products may wrap, but their sum is right. */
static inline Quad quad_blend(Quad a, Quad b, Quad weight)
{
    const QuadHalves share = (QuadHalves)(weight | weight << 16);
    const QuadHalves low =
        ((QuadHalves)a << 8) + (((QuadHalves)b & 255) - ((QuadHalves)a & 255)) * share;
    const QuadHalves high =
        ((QuadHalves)a & 0xFF00) + (((QuadHalves)b >> 8) - ((QuadHalves)a >> 8)) * share;
    return (Quad)(low >> 8 | (high & 0xFF00));
}

/* Both values and their product are below 65536. */
static inline Quad quad_times(Quad a, Quad b)
{
    return (Quad)((QuadHalves)a * (QuadHalves)b);
}

static inline QuadFloat quad_abs(QuadFloat value)
{
    return (QuadFloat)((Quad)value & 0x7FFFFFFF);
}

/* The value, or 0 where it is less. */
static inline QuadFloat quad_positive(QuadFloat value)
{
    return (QuadFloat)((QuadInt)value & (value > 0));
}

/* Clamped from 0 to 1. */
static inline QuadFloat quad_saturate(QuadFloat value)
{
#ifdef __SSE2__
    return _mm_min_ps(_mm_max_ps(value, quad_float(0)), quad_float(1));
#else
    return quad_positive(1 - quad_positive(1 - value));
#endif
}

static inline QuadFloat quad_sqrt(QuadFloat value)
{
#ifdef __SSE2__
    return _mm_sqrt_ps(value);
#else
    return (QuadFloat){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

/* Rounds toward zero. */
static inline Quad quad_whole(QuadFloat value)
{
    return (Quad) __builtin_convertvector(value, QuadInt);
}

static inline QuadFloat quad_to_float(Quad value)
{
    return __builtin_convertvector((QuadInt)value, QuadFloat);
}

/* The middles of the pixels from x on. */
static inline QuadFloat quad_centres(int x)
{
    return (QuadFloat){0.5F, 1.5F, 2.5F, 3.5F} + (float)x;
}

/* Lays a colour over up to four pixels, covering a share of each from 0 to 1. */
static inline void quad_cover(uint32_t *pixels, int count, Colour colour, QuadFloat share)
{
    const Quad weight = quad_whole(share * ((float)(colour >> 24) * (256.0F / 255)) + 0.5F);
    quad_store(pixels, count,
               quad_blend(quad_load(pixels, count), quad_of(colour | 0xFF000000), weight));
}

#endif
