/* Lines. A pixel's cover comes from its distance to the line's middle. */
#include "draw/canvas.h"

#include "draw/pixel4.h"

/* The pixels within some reach of a straight piece of line. */
typedef struct {
    Area area;
    Vec2 from;
    float x_per_y, spread; /* in a row, they lie within `spread` of where the line crosses it */
} Corridor;

static inline Corridor corridor_of(const Canvas *canvas, Vec2 from, Vec2 to, float reach)
{
    const Vec2 run = vec_sub(to, from);
    const Box bounds = {min_float(from.x, to.x), min_float(from.y, to.y), fabsf(run.x),
                        fabsf(run.y)};
    Corridor corridor = {canvas_touched(canvas, box_inset(bounds, -reach)), from, 0, INFINITY};
    if (bounds.h > 1) {
        corridor.x_per_y = run.x / run.y;
        corridor.spread = reach * vec_length(run) / bounds.h;
    }
    return corridor;
}

static inline Area corridor_row(const Corridor *corridor, int y)
{
    const Area area = corridor->area;
    const float x = corridor->from.x + ((float)y + 0.5F - corridor->from.y) * corridor->x_per_y;
    return (Area){edge_within(x - corridor->spread + 0.5F, area.left, area.right), y,
                  edge_within(x + corridor->spread + 0.5F, area.left, area.right), y + 1};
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
    const Corridor corridor = corridor_of(canvas, from, to, reach);
    const int edge = canvas->clip.right;
    const float inverse = 1 / (vec_dot(run, run) + 1e-6F);
    for (int y = corridor.area.top; y < corridor.area.bottom; y++) {
        const float dy = (float)y + 0.5F - from.y;
        const Area span = corridor_row(&corridor, y);
        uint32_t *row = canvas_row(canvas, y);
        for (int x = span.left; x < span.right; x += PIXEL4) {
            const Pixel4Float dx = pixel4_centres(x) - from.x;
            const Pixel4Float along = pixel4_saturate((dx * run.x + dy * run.y) * inverse);
            const Pixel4Float off_x = dx - along * run.x;
            const Pixel4Float off_y = dy - along * run.y;
            const Pixel4Float cover =
                pixel4_saturate(reach - pixel4_sqrt(off_x * off_x + off_y * off_y));
            pixel4_cover(row + x, edge - x, colour, cover * (tail + along * (1 - tail)));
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

/* Where two pieces of a taper meet. The line through it, square to `heading`, gives each pixel to
 * just one of them, so that a translucent taper shows no seam. */
typedef struct {
    Vec2 at, heading;
    float half_width;
} Joint;

static inline Pixel4Int is_past(const Joint *joint, Pixel4Float x, float y)
{
    return (x - joint->at.x) * joint->heading.x >= (joint->at.y - y) * joint->heading.y;
}

static void draw_piece(const Canvas *canvas, Joint from, Joint to, Colour colour)
{
    const float length = vec_distance(from.at, to.at);
    if (!(length > 1e-3F))
        return;
    const Vec2 along = vec_scale(vec_sub(to.at, from.at), 1 / length);
    const Vec2 narrowing = vec_scale(along, (to.half_width - from.half_width) / length);
    const Corridor corridor = corridor_of(canvas, from.at, to.at, from.half_width + 0.5F);
    const int edge = canvas->clip.right;
    for (int y = corridor.area.top; y < corridor.area.bottom; y++) {
        const float centre_y = (float)y + 0.5F;
        const float dy = centre_y - from.at.y;
        const Area span = corridor_row(&corridor, y);
        uint32_t *row = canvas_row(canvas, y);
        for (int x = span.left; x < span.right; x += PIXEL4) {
            const Pixel4Float centre_x = pixel4_centres(x);
            const Pixel4Float dx = centre_x - from.at.x;
            const Pixel4Float half = dx * narrowing.x + (dy * narrowing.y + from.half_width);
            const Pixel4Float off = pixel4_abs(dx * along.y - dy * along.x);
            const Pixel4Float cover = pixel4_saturate(half + pixel4_min(0.5F - off, half));
            const Pixel4Int own =
                is_past(&from, centre_x, centre_y) & ~is_past(&to, centre_x, centre_y);
            pixel4_cover(row + x, edge - x, colour, (Pixel4Float)((Pixel4Int)cover & own));
        }
    }
}

void canvas_taper(const Canvas *canvas, const Vec2 *points, int count, float width, Colour colour)
{
    Joint before = {0};
    for (int i = 0; i < count && count > 1; i++) {
        const Joint joint = {points[i],
                             vec_sub(points[min_int(i + 1, count - 1)], points[max_int(i - 1, 0)]),
                             width / 2 * (1 - (float)i / (float)(count - 1))};
        if (i > 0)
            draw_piece(canvas, before, joint, colour);
        before = joint;
    }
}
