/* The canvas itself, and whatever is drawn in whole pixels. */
#include "draw/canvas.h"

#include <stdlib.h>

#include "draw/pixel4.h"

bool canvas_create(Canvas *canvas, int width, int height)
{
    *canvas = (Canvas){0};
    if (width < 1 || height < 1)
        return false;
    uint32_t *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    if (pixels)
        *canvas = canvas_wrap(pixels, width, height, width);
    return pixels != NULL;
}

void canvas_free(Canvas *canvas)
{
    free(canvas->pixels);
    *canvas = (Canvas){0};
}

Canvas canvas_wrap(uint32_t *pixels, int width, int height, int stride)
{
    return (Canvas){pixels, width, height, stride, {0, 0, width, height}};
}

/* Clamps first, so that any float is safe, even NaN. */
static int edge_within(float edge, int low, int high)
{
    return edge > (float)low ? edge < (float)high ? (int)edge : high : low;
}

static Area clip_edges(const Canvas *canvas, Box box, float before, float after)
{
    const Area clip = canvas->clip;
    return (Area){edge_within(box.x + before, clip.left, clip.right),
                  edge_within(box.y + before, clip.top, clip.bottom),
                  edge_within(box.x + box.w + after, clip.left, clip.right),
                  edge_within(box.y + box.h + after, clip.top, clip.bottom)};
}

Area canvas_touched(const Canvas *canvas, Box box)
{
    return clip_edges(canvas, box, 0, 0.999F);
}

Canvas canvas_clipped(const Canvas *canvas, Box box)
{
    Canvas clipped = *canvas;
    clipped.clip = clip_edges(canvas, box, 0.5F, 0.5F);
    return clipped;
}

void canvas_fill(const Canvas *canvas, Colour colour)
{
    const Area area = canvas->clip;
    const bool opaque = colour >> 24 == 255;
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(canvas, y);
        for (int x = area.left; x < area.right; x += PIXEL4) {
            if (opaque)
                pixel4_store(row + x, area.right - x, pixel4_of(colour));
            else
                pixel4_cover(row + x, area.right - x, colour, pixel4_float(1));
        }
    }
}

void canvas_rect(const Canvas *canvas, Box box, Colour colour)
{
    const Canvas inside = canvas_clipped(canvas, box);
    canvas_fill(&inside, colour);
}

void canvas_gradient(const Canvas *canvas, Box box, Colour from, Colour to, bool across)
{
    const Area area = canvas_clipped(canvas, box).clip;
    if (area_is_empty(area))
        return;
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(canvas, y);
        const Pixel4Float down = pixel4_float(((float)y + 0.5F - box.y) / box.h);
        for (int x = area.left; x < area.right; x += PIXEL4) {
            const Pixel4Float share = across ? (pixel4_centres(x) - box.x) / box.w : down;
            const Pixel4 colour = pixel4_blend(pixel4_of(from), pixel4_of(to),
                                               pixel4_whole(pixel4_saturate(share) * 256));
            const Pixel4 under = pixel4_load(row + x, area.right - x);
            pixel4_store(row + x, area.right - x,
                         pixel4_blend(under, colour | 0xFF000000, (colour >> 24) + (colour >> 31)));
        }
    }
}

static Area placed(const Canvas *canvas, int x, int y, int width, int height)
{
    return area_overlap(canvas->clip, (Area){x, y, x + width, y + height});
}

void canvas_blit(const Canvas *canvas, const Canvas *source, int x, int y)
{
    const Area area = placed(canvas, x, y, source->width, source->height);
    if (area_is_empty(area))
        return;
    for (int row = area.top; row < area.bottom; row++)
        memcpy(canvas_row(canvas, row) + area.left, canvas_row(source, row - y) + (area.left - x),
               (size_t)(area.right - area.left) * sizeof(uint32_t));
}

void canvas_sprite(const Canvas *canvas, const Canvas *sprite, int x, int y)
{
    const Area area = placed(canvas, x, y, sprite->width, sprite->height);
    const int width = area.right - area.left;
    for (int row = area.top; row < area.bottom && width > 0; row++) {
        uint32_t *to = canvas_row(canvas, row) + area.left;
        const uint32_t *from = canvas_row(sprite, row - y) + (area.left - x);
        for (int i = 0; i < width; i += PIXEL4) {
            const Pixel4 over = pixel4_load(from + i, width - i);
            const Pixel4 shows = pixel4_blend(pixel4_load(to + i, width - i), pixel4_of(0),
                                              (over >> 24) + (over >> 31));
            pixel4_store(to + i, width - i, over + shows);
        }
    }
}

void canvas_mask(const Canvas *canvas, const uint8_t *mask, int width, int height, int x, int y,
                 Colour colour)
{
    const Area area = placed(canvas, x, y, width, height);
    const int count = area.right - area.left;
    const Pixel4 alpha = pixel4_of((colour >> 24) + (colour >> 31));
    for (int row = area.top; row < area.bottom && count > 0; row++) {
        uint32_t *to = canvas_row(canvas, row) + area.left;
        const uint8_t *from = mask + (ptrdiff_t)(row - y) * width + (area.left - x);
        int i = 0;
        for (; i + PIXEL4 <= count; i += PIXEL4) {
            const Pixel4 cover = {from[i], from[i + 1], from[i + 2], from[i + 3]};
            const Pixel4 weight = pixel4_times(cover, alpha) >> 8;
            pixel4_store(to + i, PIXEL4,
                         pixel4_blend(pixel4_load(to + i, PIXEL4), pixel4_of(colour | 0xFF000000),
                                      weight + (weight >> 7)));
        }
        for (; i < count; i++)
            to[i] = colour_over(to[i], colour, from[i]);
    }
}
