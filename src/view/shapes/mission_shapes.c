#include "view/shapes/mission_shapes.h"

#include "draw/theme.h"

#define PLASTER 0xFFF2E8D5U
#define DOORWAY 0xFF2A2118U
#define ASH 0xFF5A5F6BU

enum { CORNERS_MAX = 10 };

Colour place_colour(PlaceRole role)
{
    static const Colour COLOURS[PLACE_ROLES] = {[PLACE_GUARD] = COLOUR_GOLD,
                                                [PLACE_HOME] = COLOUR_BRICK,
                                                [PLACE_EXIT] = COLOUR_GOOD,
                                                [PLACE_STAGE] = COLOUR_GOLD};
    return COLOURS[role];
}

/* Shapes are given in a unit square. */
static Vec2 point(Box box, float x, float y)
{
    return (Vec2){box.x + x * box.w, box.y + y * box.h};
}

static Box part(Box box, float x, float y, float width, float height)
{
    return (Box){box.x + x * box.w, box.y + y * box.h, width * box.w, height * box.h};
}

static void fill(const Canvas *canvas, Box box, const Vec2 *shape, int count, Colour colour)
{
    Vec2 corners[CORNERS_MAX];
    for (int i = 0; i < count; i++)
        corners[i] = point(box, shape[i].x, shape[i].y);
    canvas_polygon(canvas, corners, count, colour);
}

static void draw_house(const Canvas *canvas, Box box, Colour roof)
{
    static const Vec2 LIT[] = {{0.5F, 0.04F}, {0.5F, 0.5F}, {0.02F, 0.5F}};
    static const Vec2 WHOLE[] = {{0.5F, 0.04F}, {0.98F, 0.5F}, {0.02F, 0.5F}};
    canvas_box(canvas, part(box, 0.68F, 0.14F, 0.11F, 0.26F), 0, colour_light(PLASTER, -0.35F));
    canvas_box(canvas, part(box, 0.15F, 0.46F, 0.7F, 0.46F), 0.03F * box.w, PLASTER);
    canvas_box(canvas, part(box, 0.15F, 0.48F, 0.7F, 0.08F), 0, colour_light(PLASTER, -0.3F));
    fill(canvas, box, WHOLE, 3, colour_light(roof, -0.22F));
    fill(canvas, box, LIT, 3, roof);
    canvas_box(canvas, part(box, 0.42F, 0.64F, 0.16F, 0.28F), 0.03F * box.w, DOORWAY);
    canvas_box(canvas, part(box, 0.23F, 0.63F, 0.11F, 0.12F), 0, DOORWAY);
    canvas_box(canvas, part(box, 0.66F, 0.63F, 0.11F, 0.12F), 0, DOORWAY);
}

static void draw_boat(const Canvas *canvas, Box box, Colour colour)
{
    static const Vec2 HULL[] = {{0.04F, 0.7F}, {0.96F, 0.7F}, {0.78F, 0.92F}, {0.22F, 0.92F}};
    static const Vec2 SAIL[] = {{0.48F, 0.04F}, {0.88F, 0.63F}, {0.48F, 0.63F}};
    static const Vec2 JIB[] = {{0.42F, 0.2F}, {0.42F, 0.63F}, {0.14F, 0.63F}};
    fill(canvas, box, HULL, 4, colour_light(colour, -0.25F));
    fill(canvas, box, SAIL, 3, PLASTER);
    fill(canvas, box, JIB, 3, colour);
}

static void draw_flag(const Canvas *canvas, Box box, Colour colour)
{
    static const Vec2 CLOTH[] = {
        {0.3F, 0.1F}, {0.9F, 0.1F}, {0.74F, 0.32F}, {0.9F, 0.54F}, {0.3F, 0.54F}};
    fill(canvas, box, CLOTH, 5, colour);
    canvas_line(canvas, point(box, 0.28F, 0.08F), point(box, 0.28F, 0.9F), 0.09F * box.w, PLASTER);
}

void icon_place(const Canvas *canvas, Box box, PlaceRole role, Colour colour)
{
    if (role == PLACE_GUARD) {
        draw_house(canvas, box, colour);
    } else if (role == PLACE_HOME) {
        draw_house(canvas, part(box, 0.4F, 0.06F, 0.58F, 0.58F), colour_light(colour, -0.25F));
        draw_house(canvas, part(box, 0.02F, 0.3F, 0.66F, 0.66F), colour);
    } else if (role == PLACE_EXIT) {
        draw_boat(canvas, box, colour);
    } else {
        draw_flag(canvas, box, colour);
    }
}

void icon_ruin(const Canvas *canvas, Box box)
{
    static const Vec2 WALLS[] = {{0.15F, 0.92F}, {0.15F, 0.42F}, {0.28F, 0.56F},
                                 {0.36F, 0.5F},  {0.48F, 0.76F}, {0.62F, 0.66F},
                                 {0.72F, 0.72F}, {0.85F, 0.56F}, {0.85F, 0.92F}};
    fill(canvas, box, WALLS, 9, ASH);
    canvas_line(canvas, point(box, 0.34F, 0.86F), point(box, 0.74F, 0.38F), 0.07F * box.w, DOORWAY);
}

void icon_mark(const Canvas *canvas, Box box, Colour colour)
{
    Vec2 corners[CORNERS_MAX];
    for (int i = 0; i < CORNERS_MAX; i++)
        corners[i] =
            vec_step(point(box, 0.5F, 0.54F), vec_at_angle(TURN * ((float)i / CORNERS_MAX - 0.25F)),
                     (i % 2 ? 0.24F : 0.52F) * box.w);
    canvas_polygon(canvas, corners, CORNERS_MAX, colour);
}

void icon_padlock(const Canvas *canvas, Box box, Colour colour)
{
    canvas_outline(canvas, part(box, 0.27F, 0.06F, 0.46F, 0.7F), 0.23F * box.w, 0.1F * box.w,
                   colour);
    canvas_box(canvas, part(box, 0.15F, 0.42F, 0.7F, 0.52F), 0.09F * box.w, colour);
    canvas_disc(canvas, point(box, 0.5F, 0.66F), 0.08F * box.w, COLOUR_BACKDROP);
}
