#include "view/entities/liquid.h"

#include <stdlib.h>

#include "draw/pixel4.h"

#define SURFACE 1.02F /* the depth at the edge; a heap's peak is 1, so one alone makes none */

/* The footings, as in view/terrain/surface.h, between which it fades in. */
enum { SHORE_FROM = 190, SHORE_TO = 240 };

typedef struct {
    const Liquid *liquid;
    const Canvas *canvas;
    Colour rim, shallow, deep;
    float rim_width; /* in pixels */
} Pour;

void liquid_free(Liquid *liquid)
{
    free(liquid->depths);
    *liquid = (Liquid){0};
}

void liquid_drain(Liquid *liquid)
{
    const Area wet = liquid->wet;
    if (!area_is_empty(wet))
        memset(liquid->depths + wet.top * liquid->columns, 0,
               (size_t)((wet.bottom - wet.top) * liquid->columns) * sizeof *liquid->depths);
    liquid->wet = (Area){0};
}

bool liquid_begin(Liquid *liquid, const Canvas *canvas, float scale)
{
    liquid_drain(liquid);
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

static inline Pixel4Float fullness_at(Pixel4Float depth)
{
    return pixel4_saturate(depth * 0.3F);
}

static inline Pixel4 fill_at(const Pour *pour, Pixel4Float depth)
{
    return pixel4_blend(pixel4_of(pour->shallow), pixel4_of(pour->deep),
                        pixel4_whole(fullness_at(depth) * 256));
}

/* In 256ths. */
static inline Pixel4Float opacity_at(Pixel4Float depth)
{
    return 215 + 35 * fullness_at(depth);
}

/* Four columns of a square. Depths are above the surface's. */
typedef struct {
    uint32_t *pixels; /* of the first row that shows */
    int stride, rows, count;
    Pixel4Float depth, depth_step; /* in that row, and more for each next */
} Column;

static inline bool is_all_land(const Column *column)
{
    Pixel4 in_all = pixel4_of(UINT32_MAX);
    for (int y = 0; y < column->rows; y++)
        in_all &= pixel4_load(column->pixels + (ptrdiff_t)y * column->stride, column->count);
    return !pixel4_any((Pixel4Int)(in_all >> 24) < SHORE_TO);
}

/* Away from the rim and the shore, the colour is a plain ramp. */
static inline void paint_body(const Pour *pour, const Column *column)
{
    const Pixel4Float last = column->depth + column->depth_step * (float)column->rows;
    const Pixel4Float opacity = opacity_at((column->depth + last) / 2);
    const Pixel4 weight = pixel4_whole(opacity);
    const Pixel4 first = fill_at(pour, column->depth);
    const Pixel4Wide per_row = pixel4_spread(pixel4_whole(opacity / (float)column->rows));
    const Pixel4Wide step =
        pixel4_subtract(pixel4_weigh(fill_at(pour, last), per_row), pixel4_weigh(first, per_row));
    Pixel4Wash wash = pixel4_wash_of(first, weight);
    for (int y = 0; y < column->rows; y++) {
        pixel4_wash(column->pixels + (ptrdiff_t)y * column->stride, column->count, wash);
        wash.add = pixel4_add(wash.add, step);
    }
}

static inline void paint_rim(const Pour *pour, const Column *column, float pixels_a_depth)
{
    for (int y = 0; y < column->rows; y++) {
        const Pixel4Float depth = column->depth + column->depth_step * (float)y;
        const Pixel4Float inside = depth * pixels_a_depth + 0.5F;
        if (!pixel4_any(inside > 0))
            continue;
        const Pixel4 colour =
            pixel4_blend(pixel4_of(pour->rim), fill_at(pour, depth),
                         pixel4_whole(pixel4_saturate(inside - pour->rim_width) * 256));
        uint32_t *pixels = column->pixels + (ptrdiff_t)y * column->stride;
        const Pixel4 under = pixel4_load(pixels, column->count);
        const Pixel4Float land = pixel4_saturate(
            (pixel4_to_float(under >> 24) - (float)SHORE_FROM) * (1.0F / (SHORE_TO - SHORE_FROM)));
        pixel4_store(
            pixels, column->count,
            pixel4_blend(under, colour,
                         pixel4_whole(pixel4_saturate(inside) * land * opacity_at(depth))));
    }
}

/* The pixels between four depths. */
static void paint_square(const Pour *pour, int left, int top, const float *above,
                         const float *below)
{
    const int step = pour->liquid->step;
    const Area area = area_overlap(pour->canvas->clip, (Area){left, top, left + step, top + step});
    if (area_is_empty(area))
        return;
    const float inverse = 1 / (float)step;
    /* Depth over its slope is the distance to the edge, in pixels. */
    const Vec2 slope = {above[1] - above[0] + below[1] - below[0],
                        below[0] - above[0] + below[1] - above[1]};
    const float pixels_a_depth = 2 * (float)step / (vec_length(slope) + 1e-3F);
    for (int x = area.left; x < area.right; x += PIXEL4) {
        const Pixel4Float across = pixel4_centres(x - left) * inverse;
        const Pixel4Float upper = above[0] - SURFACE + (above[1] - above[0]) * across;
        const Pixel4Float lower = below[0] - SURFACE + (below[1] - below[0]) * across;
        const Pixel4Float depth_step = (lower - upper) * inverse;
        const Column column = {canvas_row(pour->canvas, area.top) + x,
                               pour->canvas->stride,
                               area.bottom - area.top,
                               area.right - x,
                               upper + depth_step * ((float)(area.top - top) + 0.5F),
                               depth_step};
        if (!pixel4_any(pixel4_min(upper, lower) * pixels_a_depth < pour->rim_width + 0.5F) &&
            is_all_land(&column))
            paint_body(pour, &column);
        else
            paint_rim(pour, &column, pixels_a_depth);
    }
}

void liquid_draw(const Liquid *liquid, const Canvas *canvas, Colour colour)
{
    if (area_is_empty(liquid->wet))
        return;
    const Pour pour = {liquid,
                       canvas,
                       colour_light(colour, 0.12F),
                       colour_light(colour, -0.36F),
                       colour_light(colour, -0.14F),
                       0.7F + 0.035F * liquid->scale};
    const int end =
        min_int(liquid->wet.bottom, (canvas->clip.bottom + liquid->step - 1) / liquid->step);
    for (int row = max_int(liquid->wet.top - 1, canvas->clip.top / liquid->step); row < end;
         row++) {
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
                    paint_square(&pour, (column + i) * liquid->step, row * liquid->step, above + i,
                                 below + i);
        }
    }
}
