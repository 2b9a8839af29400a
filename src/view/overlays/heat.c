#include "view/overlays/heat.h"

#include "draw/pixel4.h"
#include "view/terrain/surface.h"

#define OPACITY 0.8F
#define CONTOUR_GAP 50.0F /* the fewest pixels between contours on plain ground */
#define RANGE_RATE 5.0F   /* how quickly the ends follow the field, each second */

#define LIGHT 0xFFD0FFF6U

/* What dimming takes from the void, which should stay as it is. */
#define BACKDROP_SHARE 0x030406U

enum { DIMMED = 188 }; /* 256ths: the terrain steps back, so that water is not taken for heat */

typedef struct {
    const Heat *heat;
    const Reading *reading;
    const Frame *frame;
    float cells_a_pixel;
    float least_footing;
} Job;

/* The four samples round a square of pixels. Those with no route have no weight, so the values on
 * the two sides of a wall never mix. */
typedef struct {
    float value[4], weight[4]; /* top left, top right, bottom left, bottom right */
    Box box;
} Square;

static uint32_t to_channel(float light)
{
    light = clamp_float(light, 0, 1);
    const float encoded =
        light < 0.0031308F ? 12.92F * light : 1.055F * powf(light, 1 / 2.4F) - 0.055F;
    return (uint32_t)(encoded * 255 + 0.5F);
}

/* From Björn Ottosson's Oklab space, in which equal steps look equal. */
static Colour from_oklab(float lightness, float chroma, float degrees)
{
    const Vec2 hue = vec_scale(vec_at_angle(degrees * TURN / 360), chroma);
    const float l = powf(lightness + 0.39634F * hue.x + 0.21580F * hue.y, 3);
    const float m = powf(lightness - 0.10556F * hue.x - 0.06385F * hue.y, 3);
    const float s = powf(lightness - 0.08948F * hue.x - 1.29149F * hue.y, 3);
    return COLOUR_BLACK | to_channel(4.07674F * l - 3.30771F * m + 0.23097F * s) << 16 |
           to_channel(-1.26844F * l + 2.60976F * m - 0.34132F * s) << 8 |
           to_channel(-0.00420F * l - 0.70342F * m + 1.70761F * s);
}

/* Sea green to night violet: the warm colours are left to the horde. */
void heat_init(Heat *heat)
{
    *heat = (Heat){0};
    for (int i = 0; i < HEAT_SHADES; i++) {
        const float t = (float)i / (HEAT_SHADES - 1);
        heat->shades[i] =
            from_oklab(0.76F - 0.45F * t, 0.135F - 0.14F * t * (1 - t) - 0.015F * t, 152 + 156 * t);
    }
}

/* The least of 1, 2, 5, 10, 20 and so on that is at least this. */
static float round_number(float least)
{
    const float power = powf(10, floorf(log10f(fmaxf(least, 1))));
    const float lead = least / power;
    return power * (lead <= 1 ? 1.0F : lead <= 2 ? 2.0F : lead <= 5 ? 5.0F : 10.0F);
}

static void follow_range(Heat *heat, const FieldSamples *samples, const Frame *frame)
{
    const float share = heat->high > 0 ? 1 - expf(-RANGE_RATE * frame->seconds) : 1;
    heat->low += (samples->nearest - heat->low) * share;
    /* In a maze, a glimpse of some far corridor would leave no shades for what is near. */
    const float across = (float)(frame->canvas->width + frame->canvas->height) / frame->scale;
    const float most = camera_sees_all(frame->camera) ? INFINITY : samples->nearest + 1.5F * across;
    heat->capped = samples->furthest > most;
    heat->high += (clamp_float(samples->furthest, samples->nearest + 1, most) - heat->high) * share;
    heat->interval = round_number(fmaxf(CONTOUR_GAP * frame->ui.scale / frame->scale, 2));
}

static inline Pixel4 shades_at(const Heat *heat, Pixel4Float value)
{
    const Pixel4 index =
        pixel4_whole(pixel4_saturate((value - heat->low) * (1 / (heat->high - heat->low))) * 255);
    return (Pixel4){heat->shades[index[0]], heat->shades[index[1]], heat->shades[index[2]],
                    heat->shades[index[3]]};
}

/* The contour nearest to each of four places. */
typedef struct {
    Pixel4Float value, strength;
    Pixel4Float per_slope; /* pixels to a step of value */
} Contours;

/* They fade away where they would bunch up, or spread over level ground. There is none at the goal.
 */
static inline Contours contours_near(const Job *job, Pixel4Float value, Pixel4Float per_slope)
{
    const Heat *heat = job->heat;
    const Pixel4Float count = pixel4_to_float(pixel4_whole(value * (1 / heat->interval) + 0.5F));
    const Pixel4Float roomy = pixel4_saturate(per_slope * (0.1F * heat->interval) - 0.5F);
    const Pixel4Float sloping = pixel4_saturate(5 - per_slope * job->cells_a_pixel);
    return (Contours){count * heat->interval, 0.3F * roomy * sloping * pixel4_saturate(count),
                      per_slope};
}

static inline Pixel4Float contour_light(Contours lines, Pixel4Float value, float width)
{
    return lines.strength *
           pixel4_saturate(width - pixel4_abs(value - lines.value) * lines.per_slope);
}

static float contour_width(const Frame *frame)
{
    return 0.5F + 0.6F * frame->ui.scale;
}

/* Lays the heat over four pixels of ground, as far as their footing allows, and keeps the footing.
 */
static inline void lay_heat(const Job *job, uint32_t *pixels, int count, Pixel4 shade,
                            Pixel4Float light, Pixel4Float cover)
{
    const Pixel4 under = pixel4_load(pixels, count);
    const Pixel4Float footed =
        pixel4_saturate((pixel4_to_float(under >> 24) - job->least_footing) * (1 / 110.0F));
    const Pixel4 weight = pixel4_whole(cover * footed * (256 * OPACITY));
    const Pixel4 colour = pixel4_blend(shade, pixel4_of(LIGHT), pixel4_whole(light * 256));
    const Pixel4 mixed =
        pixel4_weigh(under, pixel4_times(256 - weight, pixel4_of(DIMMED)) >> 8, colour, weight);
    pixel4_store(pixels, count, ((mixed + BACKDROP_SHARE) & 0xFFFFFF) | (under & 0xFF000000));
}

/* Most squares have four values, and close ones: there the shades and the slope change so evenly
 * that they need not be worked out for each pixel. */
static void paint_even_square(const Job *job, const Square *square)
{
    const Heat *heat = job->heat;
    const Box box = square->box;
    const Area area = canvas_clipped(job->frame->canvas, box).clip;
    const float *v = square->value;
    const Vec2 per_pixel = {1 / box.w, 1 / box.h};
    const float line_width = contour_width(job->frame);
    const float slope_x = (v[1] - v[0] + v[3] - v[2]) / 2;
    for (int x = area.left; x < area.right; x += PIXEL4) {
        const Pixel4Float across = (pixel4_centres(x) - box.x) * per_pixel.x;
        const Pixel4Float top = v[0] + (v[1] - v[0]) * across;
        const Pixel4Float fall = v[2] + (v[3] - v[2]) * across - top;
        const Pixel4Float per_slope =
            box.w / (pixel4_sqrt(slope_x * slope_x + fall * fall) + 0.05F);
        const Pixel4 top_shade = shades_at(heat, top);
        const Pixel4 bottom_shade = shades_at(heat, top + fall);
        const Contours lines = contours_near(job, top + fall / 2, per_slope);
        for (int y = area.top; y < area.bottom; y++) {
            const float down = ((float)y + 0.5F - box.y) * per_pixel.y;
            lay_heat(job, canvas_row(job->frame->canvas, y) + x, area.right - x,
                     pixel4_blend(top_shade, bottom_shade, pixel4_of((uint32_t)(int)(down * 256))),
                     contour_light(lines, top + fall * down, line_width), pixel4_float(1));
        }
    }
}

static void paint_square(const Job *job, const Square *square)
{
    const Frame *frame = job->frame;
    const ViewOptions *options = frame->options;
    const Box box = square->box;
    const Area area = canvas_clipped(frame->canvas, box).clip;
    const float *v = square->value;
    const float *w = square->weight;
    const Vec2 per_pixel = {1 / box.w, 1 / box.h};
    const float line_width = contour_width(frame);
    for (int x = area.left; x < area.right; x += PIXEL4) {
        const Pixel4Float across = pixel4_saturate((pixel4_centres(x) - box.x) * per_pixel.x);
        const Pixel4Float top = v[0] + (v[1] - v[0]) * across;
        const Pixel4Float fall = v[2] + (v[3] - v[2]) * across - top;
        const Pixel4Float top_weight = w[0] + (w[1] - w[0]) * across;
        const Pixel4Float weight_fall = w[2] + (w[3] - w[2]) * across - top_weight;
        for (int y = area.top; y < area.bottom; y++) {
            const float down = ((float)y + 0.5F - box.y) * per_pixel.y;
            const Pixel4Float weight = top_weight + weight_fall * down + 1e-7F;
            const Pixel4Float value = (top + fall * down) / weight;
            const Pixel4Float slope_x = (v[1] - v[0]) * (1 - down) + (v[3] - v[2]) * down -
                                        value * ((w[1] - w[0]) * (1 - down) + (w[3] - w[2]) * down);
            const Pixel4Float slope_y = fall - value * weight_fall;
            const Pixel4Float per_slope =
                box.w * weight / (pixel4_sqrt(slope_x * slope_x + slope_y * slope_y) + 0.02F);
            Pixel4Float cover = pixel4_saturate((weight - 0.2F) * 16);
            Pixel4Float light =
                contour_light(contours_near(job, value, per_slope), value, line_width);
            if (options->revealing) {
                const Pixel4Float behind = options->reveal - value;
                const Pixel4Float front = pixel4_saturate(1 - behind * 0.8F);
                cover *= pixel4_saturate(behind * per_slope + 0.5F);
                light = pixel4_saturate(light + 0.45F * front * front +
                                        0.5F * pixel4_saturate(3 - behind * per_slope));
            }
            lay_heat(job, canvas_row(frame->canvas, y) + x, area.right - x,
                     shades_at(job->heat, value), light, cover);
        }
    }
}

static bool is_even(const Job *job, const Square *square)
{
    const float *v = square->value;
    const float fall = fabsf(v[2] - v[0]) + fabsf(v[3] - v[1]);
    const float twist = fabsf(v[0] + v[3] - v[1] - v[2]);
    return !job->frame->options->revealing && fall <= 1.6F * job->heat->interval &&
           fall < (job->heat->high - job->heat->low) / 4 &&
           twist < 0.7F * (float)job->reading->stride;
}

static void dim_square(const Canvas *canvas, Box box)
{
    const Area area = canvas_clipped(canvas, box).clip;
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(canvas, y);
        for (int x = area.left; x < area.right; x += PIXEL4) {
            const Pixel4 under = pixel4_load(row + x, area.right - x);
            pixel4_store(row + x, area.right - x,
                         pixel4_blend(under & 0xFF000000, under, pixel4_of(DIMMED)) +
                             BACKDROP_SHARE);
        }
    }
}

static void paint_row(void *context, size_t index)
{
    const Job *job = context;
    const Reading *reading = job->reading;
    const float stride = (float)reading->stride;
    const int y = reading->area.top + (int)index;
    for (int x = reading->area.left; x < reading->area.right - 1; x++) {
        Square square;
        float total = 0;
        for (int i = 0; i < 4; i++) {
            const float distance = reading_at(reading, x + i % 2, y + i / 2)->distance;
            square.weight[i] = isinf(distance) ? 0.0F : 1.0F;
            square.value[i] = isinf(distance) ? 0 : distance;
            total += square.weight[i];
        }

        /* Whole pixels, so that squares meet exactly. */
        const Frame *frame = job->frame;
        const float side = stride * frame->scale;
        const float left = floorf(((float)x + 0.5F) * side + 0.5F);
        const float top = floorf(((float)y + 0.5F) * side + 0.5F);
        square.box = (Box){frame->origin.x + left, frame->origin.y + top,
                           floorf(((float)x + 1.5F) * side + 0.5F) - left,
                           floorf(((float)y + 1.5F) * side + 0.5F) - top};
        if (total == 4 && is_even(job, &square))
            paint_even_square(job, &square);
        else if (total > 0)
            paint_square(job, &square);
        else
            dim_square(frame->canvas, square.box);
    }
}

void heat_draw(Heat *heat, const FieldSamples *samples, const Frame *frame)
{
    const Area area = samples->now.area;
    if (area_is_empty(area))
        return;
    follow_range(heat, samples, frame);
    const bool swims = kind_cost(frame->kind, TERRAIN_WATER) != FF_COST_IMPASSABLE;
    Job job = {heat, &samples->now, frame, 1 / frame->scale,
               (float)(swims ? FOOTING_NONE : FOOTING_WATER) + 8};
    ff_pool_run(frame->world->engine.pool, paint_row, &job, (size_t)(area.bottom - area.top - 1));
}
