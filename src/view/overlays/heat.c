#include "view/overlays/heat.h"

#define CONTOUR_GAP 50.0F /* the fewest pixels between contours on plain ground */
#define RANGE_RATE 5.0F   /* how quickly the ends follow the field, each second */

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

void heat_follow(Heat *heat, const FieldSamples *samples, const Frame *frame)
{
    if (area_is_empty(samples->now.area))
        return;
    const float share = heat->high > 0 ? 1 - expf(-RANGE_RATE * frame->seconds) : 1;
    heat->low += (samples->nearest - heat->low) * share;
    /* In a maze, a glimpse of some far corridor would leave no shades for what is near. */
    const float across = (float)(frame->canvas->width + frame->canvas->height) / frame->scale;
    const float most = camera_sees_all(frame->camera) ? INFINITY : samples->nearest + 1.5F * across;
    heat->capped = samples->furthest > most;
    heat->high += (clamp_float(samples->furthest, samples->nearest + 1, most) - heat->high) * share;
    heat->interval = round_number(fmaxf(CONTOUR_GAP * frame->ui.scale / frame->scale, 2));
}
