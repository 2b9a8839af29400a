/* Boxes, discs and lines. A pixel's cover comes from its distance to the shape's edge. */
#include "draw/canvas.h"

#include "draw/pixel4.h"

typedef enum { EDGE_FILLED, EDGE_STROKED, EDGE_BLURRED } EdgeStyle;

typedef struct {
    Box box;
    float radius;
    EdgeStyle style;
    float width; /* of the stroke or the blur */
} Rounded;

/* `outside` is the distance past the edge, negative within. */
static inline Pixel4Float edge_cover(const Rounded *shape, Pixel4Float outside)
{
    if (shape->style == EDGE_BLURRED) {
        const Pixel4Float t = pixel4_saturate(0.5F - outside / (2 * shape->width));
        return t * t * (3 - 2 * t);
    }
    const Pixel4Float filled = pixel4_saturate(0.5F - outside);
    if (shape->style == EDGE_FILLED)
        return filled;
    return filled - pixel4_saturate(0.5F - outside - shape->width);
}

static void rounded_span(const Rounded *shape, uint32_t *row, int left, int right, float past_y,
                         Colour colour)
{
    const float middle = shape->box.x + shape->box.w / 2;
    const float straight = shape->box.w / 2 - shape->radius;
    const float out_y = past_y > 0 ? past_y : 0;
    for (int x = left; x < right; x += PIXEL4) {
        const Pixel4Float past_x = pixel4_abs(pixel4_centres(x) - middle) - straight;
        const Pixel4Float out_x = pixel4_positive(past_x);
        const Pixel4Float most = past_y + pixel4_positive(past_x - past_y);
        const Pixel4Float outside =
            pixel4_sqrt(out_x * out_x + out_y * out_y) - pixel4_positive(-most) - shape->radius;
        pixel4_cover(row + x, right - x, colour, edge_cover(shape, outside));
    }
}

/* How far from the middle a row meets the line that runs `beyond` outside the edge; -1 if not. */
static float rounded_reach(const Rounded *shape, float past_y, float beyond)
{
    const float radius = shape->radius + beyond;
    if (past_y >= radius)
        return -1;
    const float corner = past_y > 0 ? sqrtf(radius * radius - past_y * past_y) : radius;
    return shape->box.w / 2 - shape->radius + corner;
}

/* Only the pixels near the edge need a distance: those between are all in, or for a stroke all
 * out. */
static void draw_rounded(const Canvas *canvas, Rounded shape, Colour colour)
{
    const Box box = shape.box;
    if (!(box.w > 0 && box.h > 0) || colour >> 24 == 0)
        return;
    shape.radius = clamp_float(shape.radius, 0, (box.w < box.h ? box.w : box.h) / 2);
    const float fringe = shape.style == EDGE_BLURRED ? shape.width : 0.5F;
    const Area area = canvas_touched(canvas, box_inset(box, -fringe));
    const Vec2 centre = box_centre(box);
    const bool small = area.right - area.left <= 4 * PIXEL4;
    for (int y = area.top; y < area.bottom && area.left < area.right; y++) {
        uint32_t *row = canvas_row(canvas, y);
        const float past_y = fabsf((float)y + 0.5F - centre.y) - (box.h / 2 - shape.radius);
        if (small) {
            rounded_span(&shape, row, area.left, area.right, past_y, colour);
            continue;
        }
        const float outer = rounded_reach(&shape, past_y, fringe);
        const float inner = rounded_reach(&shape, past_y, -shape.width - 0.5F) - 1;
        const Area all = canvas_touched(canvas, (Box){centre.x - outer, (float)y, 2 * outer, 1});
        Canvas core = canvas_clipped(canvas, (Box){centre.x - inner, (float)y, 2 * inner, 1});
        if (inner <= 0)
            core.clip.left = core.clip.right = all.right;
        rounded_span(&shape, row, all.left, core.clip.left, past_y, colour);
        rounded_span(&shape, row, core.clip.right, all.right, past_y, colour);
        if (shape.style != EDGE_STROKED)
            canvas_fill(&core, colour);
    }
}

void canvas_box(const Canvas *canvas, Box box, float radius, Colour colour)
{
    draw_rounded(canvas, (Rounded){box, radius, EDGE_FILLED, 0}, colour);
}

void canvas_outline(const Canvas *canvas, Box box, float radius, float width, Colour colour)
{
    draw_rounded(canvas, (Rounded){box, radius, EDGE_STROKED, width}, colour);
}

void canvas_shadow(const Canvas *canvas, Box box, float radius, float blur, Colour colour)
{
    draw_rounded(canvas, (Rounded){box, radius, EDGE_BLURRED, blur > 0.5F ? blur : 0.5F}, colour);
}

void canvas_disc(const Canvas *canvas, Vec2 centre, float radius, Colour colour)
{
    /* Below a pixel's size it grows fainter instead of smaller. */
    if (radius < 0.6F) {
        colour = colour_fade(colour, radius / 0.6F);
        radius = 0.6F;
    }
    canvas_box(canvas, box_around(centre, radius), radius, colour);
}

void canvas_ring(const Canvas *canvas, Vec2 centre, float radius, float width, Colour colour)
{
    const float outer = radius + width / 2;
    canvas_outline(canvas, box_around(centre, outer), outer, width, colour);
}

void canvas_glow(const Canvas *canvas, Vec2 centre, float radius, Colour colour)
{
    if (!(radius > 0))
        return;
    const Area area = canvas_touched(canvas, box_around(centre, radius));
    const float inverse = 1 / (radius * radius);
    const float strength = (float)(colour >> 24);
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(canvas, y);
        const float dy = (float)y + 0.5F - centre.y;
        for (int x = area.left; x < area.right; x += PIXEL4) {
            const Pixel4Float dx = pixel4_centres(x) - centre.x;
            const Pixel4Float near = pixel4_positive(1 - (dx * dx + dy * dy) * inverse);
            const Pixel4 under = pixel4_load(row + x, area.right - x);
            /* A "screen" blend: the light closes a share of each channel's gap to white. */
            const Pixel4 gap = ~under;
            const Pixel4 low =
                (Pixel4)((((Pixel4Halves)gap & 255) * ((Pixel4Halves)pixel4_of(colour) & 255)));
            const Pixel4 high = pixel4_times(gap >> 8 & 255, pixel4_of(colour >> 8 & 255));
            const Pixel4 lit = under + ((low >> 8 & 0xFF00FF) | (high & 0xFF00));
            pixel4_store(row + x, area.right - x,
                         pixel4_blend(under, lit, pixel4_whole(near * near * near * strength)));
        }
    }
}

/* `tail` is the opacity at `from`, which rises to 1 at `to`. */
static void draw_segment(const Canvas *canvas, Vec2 from, Vec2 to, float width, float tail,
                         Colour colour)
{
    if (width < 1) {
        colour = colour_fade(colour, width);
        width = 1;
    }
    const Vec2 run = vec_sub(to, from);
    const float reach = width / 2 + 0.5F;
    const Box bounds = {run.x < 0 ? to.x : from.x, run.y < 0 ? to.y : from.y, fabsf(run.x),
                        fabsf(run.y)};
    Canvas inside = *canvas;
    inside.clip = canvas_touched(canvas, box_inset(bounds, -reach));
    if (area_is_empty(inside.clip))
        return;
    const float inverse = 1 / (vec_dot(run, run) + 1e-6F);
    const bool slanted = bounds.w > 2 * PIXEL4 && bounds.h > 1;
    const float spread = slanted ? reach * vec_length(run) / bounds.h : 0;
    for (int y = inside.clip.top; y < inside.clip.bottom; y++) {
        const float dy = (float)y + 0.5F - from.y;
        Area span = inside.clip;
        if (slanted)
            span = canvas_touched(&inside,
                                  (Box){from.x + dy * run.x / run.y - spread, 0, 2 * spread, 0});
        uint32_t *row = canvas_row(canvas, y);
        for (int x = span.left; x < span.right; x += PIXEL4) {
            const Pixel4Float dx = pixel4_centres(x) - from.x;
            const Pixel4Float along = pixel4_saturate((dx * run.x + dy * run.y) * inverse);
            const Pixel4Float off_x = dx - along * run.x;
            const Pixel4Float off_y = dy - along * run.y;
            const Pixel4Float cover =
                pixel4_saturate(reach - pixel4_sqrt(off_x * off_x + off_y * off_y));
            pixel4_cover(row + x, span.right - x, colour, cover * (tail + along * (1 - tail)));
        }
    }
}

void canvas_line(const Canvas *canvas, Vec2 from, Vec2 to, float width, Colour colour)
{
    draw_segment(canvas, from, to, width, 1, colour);
}

void canvas_streak(const Canvas *canvas, Vec2 tail, Vec2 head, float width, Colour colour)
{
    draw_segment(canvas, tail, head, width, 0, colour);
}
