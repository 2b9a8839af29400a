#include "view/entities/liquid.h"

#include <stdlib.h>

#include "draw/pixel4.h"

#define SURFACE 1.02F /* the depth at the edge; a heap's peak is 1, so one alone makes none */

enum { BAND_ROWS = 8 };

typedef struct {
    const Liquid *liquid;
    const Canvas *canvas;
    Colour rim, shallow, deep;
} Pour;

void liquid_free(Liquid *liquid)
{
    free(liquid->depths);
    *liquid = (Liquid){0};
}

bool liquid_begin(Liquid *liquid, const Canvas *canvas, float scale)
{
    const int step = scale < 64 ? PIXEL4 : 2 * PIXEL4;
    const int columns = canvas->width / step + 2 + PIXEL4; /* the last few are only written over */
    const int rows = canvas->height / step + 2;
    const size_t count = (size_t)columns * (size_t)rows;
    if (count > liquid->capacity) {
        liquid_free(liquid);
        liquid->depths = calloc(count, sizeof *liquid->depths);
        if (!liquid->depths)
            return false;
        liquid->capacity = count;
    }
    *liquid = (Liquid){liquid->depths, liquid->capacity,      step, columns,
                       rows,           {columns, rows, 0, 0}, scale};
    return true;
}

void liquid_add(Liquid *liquid, Vec2 centre, float radius)
{
    const Vec2 at = vec_scale(centre, 1 / (float)liquid->step);
    const float reach = radius / (float)liquid->step;
    const Area area =
        area_overlap((Area){0, 0, liquid->columns - PIXEL4, liquid->rows},
                     (Area){floor_int(at.x - reach) + 1, floor_int(at.y - reach) + 1,
                            floor_int(at.x + reach) + 1, floor_int(at.y + reach) + 1});
    if (area_is_empty(area))
        return;
    const float inverse = 1 / (reach * reach);
    for (int y = area.top; y < area.bottom; y++) {
        float *row = liquid->depths + y * liquid->columns;
        const float dy = (float)y - at.y;
        for (int x = area.left; x < area.right; x += PIXEL4) {
            const Pixel4Float dx = pixel4_centres(x) - (at.x + 0.5F);
            const Pixel4Float near = pixel4_positive(1 - (dx * dx + dy * dy) * inverse);
            const Pixel4Float sum = pixel4_load_floats(row + x) + near * near;
            memcpy(row + x, &sum, sizeof sum);
        }
    }
    const Area wet = liquid->wet;
    liquid->wet = (Area){min_int(wet.left, area.left), min_int(wet.top, area.top),
                         max_int(wet.right, area.right), max_int(wet.bottom, area.bottom)};
}

/* The pixels between four depths. */
static void paint_square(const Pour *pour, int column, int row, const float *above,
                         const float *below)
{
    const int step = pour->liquid->step;
    const Area area =
        area_overlap(pour->canvas->clip,
                     (Area){column * step, row * step, (column + 1) * step, (row + 1) * step});
    const float inverse = 1 / (float)step;
    /* Depth over its slope is the distance to the edge, in pixels. */
    const Vec2 slope = {above[1] - above[0] + below[1] - below[0],
                        below[0] - above[0] + below[1] - above[1]};
    const float pixels_a_depth = 2 * (float)step / (vec_length(slope) + 1e-3F);
    const float rim_width = 0.7F + 0.035F * pour->liquid->scale;
    for (int x = area.left; x < area.right; x += PIXEL4) {
        const Pixel4Float across = pixel4_centres(x - column * step) * inverse;
        const Pixel4Float top = above[0] + (above[1] - above[0]) * across;
        const Pixel4Float bottom = below[0] + (below[1] - below[0]) * across;
        for (int y = area.top; y < area.bottom; y++) {
            const Pixel4Float depth =
                top + (bottom - top) * (((float)(y - row * step) + 0.5F) * inverse) - SURFACE;
            const Pixel4Float inside = depth * pixels_a_depth;
            const Pixel4Float body = pixel4_saturate(inside - rim_width + 0.5F);
            const Pixel4Float fullness = pixel4_saturate(depth * 0.3F);
            const Pixel4 fill = pixel4_blend(pixel4_of(pour->shallow), pixel4_of(pour->deep),
                                             pixel4_whole(fullness * 256));
            const Pixel4 colour =
                pixel4_blend(pixel4_of(pour->rim), fill, pixel4_whole(body * 256));
            uint32_t *pixels = canvas_row(pour->canvas, y) + x;
            const Pixel4 under = pixel4_load(pixels, area.right - x);
            const Pixel4Float land =
                pixel4_saturate((pixel4_to_float(under >> 24) - 190) * (1 / 50.0F));
            const Pixel4Float cover = pixel4_saturate(inside + 0.5F) * land * (215 + 35 * fullness);
            pixel4_store(pixels, area.right - x, pixel4_blend(under, colour, pixel4_whole(cover)));
        }
    }
}

static void paint_band(void *context, size_t band)
{
    const Pour *pour = context;
    const Liquid *liquid = pour->liquid;
    const int first = max_int(liquid->wet.top - 1, 0) + (int)band * BAND_ROWS;
    for (int row = first; row < min_int(first + BAND_ROWS, liquid->rows - 1); row++) {
        for (int column = max_int(liquid->wet.left - 1, 0); column < liquid->wet.right;
             column += PIXEL4) {
            const float *above = liquid->depths + row * liquid->columns + column;
            const float *below = above + liquid->columns;
            const Pixel4Int wet =
                pixel4_max(pixel4_max(pixel4_load_floats(above), pixel4_load_floats(above + 1)),
                           pixel4_max(pixel4_load_floats(below), pixel4_load_floats(below + 1))) >
                0.9F * SURFACE;
            for (int i = 0; i < PIXEL4 && pixel4_any(wet); i++)
                if (wet[i])
                    paint_square(pour, column + i, row, above + i, below + i);
        }
    }
}

void liquid_finish(Liquid *liquid, const Canvas *canvas, Colour colour, ff_pool *pool)
{
    const Area wet = liquid->wet;
    if (area_is_empty(wet))
        return;
    Pour pour = {liquid, canvas, colour_light(colour, 0.12F), colour_light(colour, -0.36F),
                 colour_light(colour, -0.14F)};
    ff_pool_run(pool, paint_band, &pour, (size_t)(wet.bottom - wet.top) / BAND_ROWS + 1);
    memset(liquid->depths + wet.top * liquid->columns, 0,
           (size_t)((wet.bottom - wet.top) * liquid->columns) * sizeof *liquid->depths);
}
