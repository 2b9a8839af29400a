/* Colours, and how they blend into pixels. */
#ifndef DRAW_COLOUR_H
#define DRAW_COLOUR_H

#include "base/geometry.h"

/* 0xAARRGGBB; an alpha of 255 is opaque. */
typedef uint32_t Colour;

/* A share from 0 to 1 as a weight from 0 to 256. */
static inline uint32_t colour_weight(float share)
{
    return (uint32_t)(int)(clamp_float(share, 0, 1) * 256 + 0.5F);
}

/* `weight` 256ths of the way from a to b. Each multiplication serves two channels. */
static inline Colour colour_blend(Colour a, Colour b, uint32_t weight)
{
    const uint32_t rest = 256 - weight;
    const uint32_t red_blue = (a & 0xFF00FF) * rest + (b & 0xFF00FF) * weight;
    const uint32_t alpha_green = (a >> 8 & 0xFF00FF) * rest + (b >> 8 & 0xFF00FF) * weight;
    return (red_blue >> 8 & 0xFF00FF) | (alpha_green & 0xFF00FF00);
}

static inline Colour colour_mix(Colour a, Colour b, float share)
{
    return colour_blend(a, b, colour_weight(share));
}

/* The same colour, with `opacity` times its alpha. */
static inline Colour colour_fade(Colour colour, float opacity)
{
    return (colour & 0xFFFFFF) | ((colour >> 24) * colour_weight(opacity) >> 8) << 24;
}

/* Toward white above 0 and toward black below, up to 1 either way. Alpha stays. */
static inline Colour colour_light(Colour colour, float amount)
{
    const Colour alpha = colour & 0xFF000000;
    return colour_mix(colour, amount > 0 ? alpha | 0xFFFFFF : alpha, fabsf(amount));
}

/* Lays a colour over a pixel, of which it covers `cover` 255ths. */
static inline uint32_t colour_over(uint32_t pixel, Colour colour, uint32_t cover)
{
    return colour_blend(pixel, colour | 0xFF000000, (cover * (colour >> 24) * 259) >> 16);
}

#endif
