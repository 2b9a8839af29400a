#include "view/entities/line_of_fire.h"

enum { RAYS = 120, PROBES = 120 };

static float reach_along(const Board *board, LineOfFire line, Vec2 along)
{
    for (int i = 1; i < PROBES; i++) {
        const float reach = line.range * (float)i / PROBES;
        const Cell cell = cell_at(vec_step(line.from, along, reach));
        if (!cell_equal(cell, cell_at(line.from)) && level_blocked(&board->level, line.cover, cell))
            return reach;
    }
    return line.range;
}

void line_of_fire_draw(const Frame *frame, LineOfFire line, Colour colour, float strength)
{
    const bool all_round = line.half >= TURN / 2;
    const int rays = all_round ? RAYS : RAYS * 2 / 5;
    const Vec2 gun = frame_pixel(frame, line.from);
    Vec2 points[RAYS + 2];
    int count = 0;
    for (; count <= rays; count++) {
        const Vec2 along =
            vec_at_angle(line.heading + line.half * (2 * (float)count / (float)rays - 1));
        points[count] =
            vec_step(gun, along, reach_along(&frame->world->board, line, along) * frame->scale);
    }
    if (!all_round)
        points[count++] = gun;
    canvas_ring(frame->canvas, gun, line.range * frame->scale, frame->ui.scale,
                colour_fade(colour, 0.14F));
    canvas_polygon(frame->canvas, points, count, colour_fade(colour, strength));
    for (int i = 0; i < count; i++)
        canvas_line(frame->canvas, points[i], points[(i + 1) % count], frame->ui.scale,
                    colour_fade(colour, 0.4F));
}
