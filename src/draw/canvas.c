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

static inline Area clip_edges(const Canvas *canvas, Box box, float before, float after)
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

static void set_area(const Canvas *canvas, Area area, Pixel4 colour)
{
    const int width = area.right - area.left;
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(canvas, y) + area.left;
        int x = 0;
        for (; x + PIXEL4 <= width; x += PIXEL4)
            pixel4_store(row + x, PIXEL4, colour);
        if (x < width)
            pixel4_store(row + x, width - x, colour);
    }
}

static void wash_area(const Canvas *canvas, Area area, Pixel4Wash wash)
{
    const int width = area.right - area.left;
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(canvas, y) + area.left;
        int x = 0;
        for (; x + PIXEL4 <= width; x += PIXEL4)
            pixel4_wash(row + x, PIXEL4, wash);
        if (x < width)
            pixel4_wash(row + x, width - x, wash);
    }
}

void canvas_clear(const Canvas *canvas, uint32_t pixel)
{
    set_area(canvas, canvas->clip, pixel4_of(pixel));
}

void canvas_fill_area(const Canvas *canvas, Area area, Colour colour)
{
    const uint32_t weight = (colour >> 24) + (colour >> 31);
    area = area_overlap(area, canvas->clip);
    if (weight == 0 || area_is_empty(area))
        return;
    if (weight == 256)
        set_area(canvas, area, pixel4_of(colour));
    else
        wash_area(canvas, area, pixel4_wash_of(pixel4_of(colour), pixel4_of(weight)));
}

void canvas_fill(const Canvas *canvas, Colour colour)
{
    canvas_fill_area(canvas, canvas->clip, colour);
}

void canvas_rect(const Canvas *canvas, Box box, Colour colour)
{
    canvas_fill_area(canvas, clip_edges(canvas, box, 0.5F, 0.5F), colour);
}

static Pixel4Wash gradient_wash(Colour from, Colour to, Pixel4Float share)
{
    const Pixel4 colour =
        pixel4_blend(pixel4_of(from), pixel4_of(to), pixel4_whole(pixel4_saturate(share) * 256));
    return pixel4_wash_of(colour, (colour >> 24) + (colour >> 31));
}

void canvas_gradient(const Canvas *canvas, Box box, Colour from, Colour to, bool across)
{
    enum { ROWS = 8 }; /* that share a wash across, and are few enough to stay in the cache */
    const Area area = canvas_clipped(canvas, box).clip;
    if (area_is_empty(area))
        return;
    for (int y = area.top; y < area.bottom && !across; y++)
        wash_area(canvas, (Area){area.left, y, area.right, y + 1},
                  gradient_wash(from, to, pixel4_float(((float)y + 0.5F - box.y) / box.h)));
    for (int y = area.top; y < area.bottom && across; y += ROWS)
        for (int x = area.left; x < area.right; x += PIXEL4)
            wash_area(canvas, area_overlap(area, (Area){x, y, x + PIXEL4, y + ROWS}),
                      gradient_wash(from, to, (pixel4_centres(x) - box.x) / box.w));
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

static inline void lay_sprite(uint32_t *pixels, const uint32_t *sprite, int count)
{
    const Pixel4 over = pixel4_load(sprite, count);
    const Pixel4 rest = 256 - (over >> 24) - (over >> 31);
    pixel4_store(pixels, count,
                 over + pixel4_join(pixel4_weigh(pixel4_load(pixels, count), pixel4_spread(rest))));
}

/* In strips of four pixels, since most sprites are only a few of those wide. */
void canvas_sprite(const Canvas *canvas, const Canvas *sprite, int x, int y)
{
    const Area area = placed(canvas, x, y, sprite->width, sprite->height);
    if (area_is_empty(area))
        return;
    const ptrdiff_t stride = canvas->stride;
    const ptrdiff_t sprite_stride = sprite->stride;
    for (int left = area.left; left < area.right; left += PIXEL4) {
        uint32_t *to = canvas_row(canvas, area.top) + left;
        const uint32_t *from = canvas_row(sprite, area.top - y) + (left - x);
        const int count = area.right - left;
        const int rows = area.bottom - area.top;
        if (count >= PIXEL4)
            for (int row = 0; row < rows; row++)
                lay_sprite(to + row * stride, from + row * sprite_stride, PIXEL4);
        else
            for (int row = 0; row < rows; row++)
                lay_sprite(to + row * stride, from + row * sprite_stride, count);
    }
}

/* Up to four, with the first lowest. */
static inline uint32_t load_bytes(const uint8_t *bytes, int count)
{
    if (count >= PIXEL4)
        return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
               (uint32_t)bytes[3] << 24;
    return bytes[0] | (count > 1 ? (uint32_t)bytes[1] << 8 : 0) |
           (count > 2 ? (uint32_t)bytes[2] << 16 : 0);
}

void canvas_mask(const Canvas *canvas, const uint8_t *mask, int width, int height, int x, int y,
                 Colour colour)
{
    const Area area = placed(canvas, x, y, width, height);
    const int count = area.right - area.left;
    const int room = canvas->clip.right - area.left;
    const Pixel4 alpha = pixel4_of((colour >> 24) + (colour >> 31));
    for (int row = area.top; row < area.bottom && count > 0; row++) {
        uint32_t *to = canvas_row(canvas, row) + area.left;
        const uint8_t *from = mask + (ptrdiff_t)(row - y) * width + (area.left - x);
        for (int i = 0; i < count; i += PIXEL4) {
            const uint32_t cover = load_bytes(from + i, count - i);
            if (cover == 0)
                continue;
            const Pixel4 weight = pixel4_times(pixel4_widen(cover), alpha) >> 8;
            pixel4_store(to + i, room - i,
                         pixel4_blend(pixel4_load(to + i, room - i), pixel4_of(colour | 0xFF000000),
                                      weight + (weight >> 7)));
        }
    }
}
