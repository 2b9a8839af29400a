#include "view/overlays/forecast_drawing.h"

#include <stdio.h>

#define DASH_PITCH 12.0F /* pixels, at a UI scale of 1 */

typedef struct {
    int shut, opened, open, lured; /* gates */
    double change;                 /* of length, the greatest either way */
} Summary;

static Summary summarise(const Forecast *forecast)
{
    Summary sum = {0};
    for (int i = 0; i < forecast->gate_count; i++) {
        const GateRoute *now = &forecast->now[i];
        const GateRoute *then = &forecast->then[i];
        sum.shut += now->count > 0 && then->count == 0;
        sum.opened += now->count == 0 && then->count > 0;
        if (then->count == 0)
            continue;
        sum.open++;
        sum.lured += cell_equal(then->corners[then->count - 1], forecast->proposal.cell);
        if (now->count > 0 && fabs(then->length - now->length) > fabs(sum.change))
            sum.change = then->length - now->length;
    }
    return sum;
}

Caption forecast_caption(const Forecast *forecast)
{
    const Summary sum = summarise(forecast);
    if (sum.shut > 0)
        return sum.open == 0 && forecast->prizes.count == 1
                   ? (Caption){"Seals you in: they will break through", COLOUR_SIEGE}
                   : (Caption){"Shuts them out: they will break through", COLOUR_SIEGE};
    Caption caption = {.colour = COLOUR_TEXT};
    const long steps = lround(fabs(sum.change));
    if (forecast->proposal.terrain == TERRAIN_LURE)
        snprintf(caption.text, sizeof caption.text, "Draws off %d of %d routes", sum.lured,
                 forecast->gate_count);
    else if (sum.opened > 0)
        snprintf(caption.text, sizeof caption.text, "Opens a way in");
    else if (steps > 0)
        snprintf(caption.text, sizeof caption.text, "%ld %s %s", steps,
                 steps == 1 ? "step" : "steps", sum.change > 0 ? "longer" : "shorter");
    return caption;
}

/* Measured from the goal, so that routes which join share their dashes. */
static void draw_route(const Frame *frame, const GateRoute *route, bool dashed, float width,
                       Colour colour)
{
    const float pitch = DASH_PITCH * frame->ui.scale;
    const Box stage = box_inset(canvas_bounds(frame->canvas), -pitch);
    float along = frame->options->calm ? 0 : fmodf(2 * frame->clock, 1) * pitch;
    for (int i = route->count - 1; i > 0; i--) {
        const Vec2 from = frame_pixel(frame, cell_centre(route->corners[i]));
        const Vec2 to = frame_pixel(frame, cell_centre(route->corners[i - 1]));
        const float length = vec_distance(from, to);
        if (!dashed)
            canvas_line(frame->canvas, from, to, width, colour);
        for (int dash = 0; dashed && (float)dash * pitch - along < length; dash++) {
            const float first = fmaxf((float)dash * pitch - along, 0);
            const float last = fminf(((float)dash + 0.5F) * pitch - along, length);
            const Vec2 start = vec_lerp(from, to, first / length);
            if (last > first && box_contains(stage, start))
                canvas_line(frame->canvas, start, vec_lerp(from, to, last / length), width, colour);
        }
        along = fmodf(along + length, pitch);
    }
}

void forecast_draw(const Forecast *forecast, const Frame *frame)
{
    const float width =
        clamp_float(0.08F * frame->scale, 2 * frame->ui.scale, 3.5F * frame->ui.scale);
    for (int i = 0; i < forecast->gate_count; i++) {
        /* In a breather the present routes are there already. */
        if (forecast_route_changes(forecast, i) && frame->world->waves.breather_ticks == 0)
            draw_route(frame, &forecast->now[i], false, 0.7F * width, COLOUR_ROUTE);
    }
    for (int i = 0; i < forecast->gate_count; i++)
        if (forecast_route_changes(forecast, i))
            draw_route(frame, &forecast->then[i], true, width, COLOUR_TEXT);
}
