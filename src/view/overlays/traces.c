#include "view/overlays/traces.h"

#include "view/overlays/marks.h"

enum { STEPS_MAX = 1 << 18 }; /* a frame's worth: a longer route is drawn this far */

#define ROUTE_BEAD 0xFFFF8FA0U
#define ROUTE_LIGHT 0xFFFFD3DAU

typedef struct {
    const Frame *frame;
    const ff_field *field;
    Colour colour;
    float width;
    int steps_left;
} Pen;

Cell traces_run_end(const ff_field *field, Cell from, int *steps_left)
{
    Cell end = ff_field_next(field, from);
    const Cell step = {end.x - from.x, end.y - from.y};
    while (!cell_equal(end, from) && --*steps_left > 0) {
        const Cell next = ff_field_next(field, end);
        if (next.x - end.x != step.x || next.y - end.y != step.y)
            break;
        end = next;
    }
    return end;
}

static void draw_solid(Pen pen, Cell cell)
{
    const Frame *frame = pen.frame;
    for (Cell end = traces_run_end(pen.field, cell, &pen.steps_left);
         !cell_equal(end, cell) && pen.steps_left > 0;
         end = traces_run_end(pen.field, cell, &pen.steps_left)) {
        canvas_line(frame->canvas, frame_pixel(frame, cell_centre(cell)),
                    frame_pixel(frame, cell_centre(end)), pen.width, pen.colour);
        cell = end;
    }
}

/* With no route, the fallback still leads as near to a goal as can be. Dots, since it does not
 * arrive. */
static void draw_fallback(const Frame *frame, const ff_field *field, Cell from, float width)
{
    enum { DOTS_MAX = 4096 };
    Vec2 place = cell_centre(from);
    for (int dot = 0; dot < DOTS_MAX; dot++) {
        const Vec2 heading = ff_field_steer(field, place);
        if (vec_is_zero(heading))
            break;
        place = vec_step(place, heading, 0.4F);
        canvas_disc(frame->canvas, frame_pixel(frame, place), 0.8F * width, COLOUR_GOLD);
    }
}

void traces_draw_route(const Frame *frame, Cell from)
{
    const ff_field *field = frame_field_at(frame, from);
    if (!field || ff_field_cost(field, from) == FF_COST_IMPASSABLE)
        return;
    const float width = clamp_float(0.07F * frame->scale, 2 * frame->ui.scale, 4 * frame->ui.scale);
    if (isinf(ff_field_distance(field, from))) {
        draw_fallback(frame, field, from, width);
        return;
    }
    draw_solid((Pen){frame, field, COLOUR_GOLD_SHADOW, width + 2.5F, STEPS_MAX}, from);
    draw_solid((Pen){frame, field, COLOUR_GOLD, width, STEPS_MAX}, from);
    canvas_disc(frame->canvas, frame_pixel(frame, cell_centre(from)), 1.6F * width, COLOUR_GOLD);
    marks_draw_route_numbers(frame, field, from, STEPS_MAX);
}

/* Beads that run toward the goal. They are spaced by the distance that is left, so that where
 * routes join they share their beads, and in mud they bunch and slow as the horde will. */
static void draw_beads(Pen *pen, Cell cell)
{
    const Frame *frame = pen->frame;
    const float gap = fmaxf(1, roundf(16 * frame->ui.scale / frame->scale));
    const float shift = frame->options->calm ? 0 : fmodf(frame->clock * 1.5F, 1) * gap;
    float here = (float)ff_field_distance(pen->field, cell);
    for (Cell next = ff_field_next(pen->field, cell);
         !cell_equal(next, cell) && pen->steps_left-- > 0; next = ff_field_next(pen->field, cell)) {
        const float there = (float)ff_field_distance(pen->field, next);
        const int first = floor_int((there + shift) / gap) + 1;
        const int last = min_int(floor_int((here + shift) / gap), first + 3);
        for (int bead = first; bead <= last && here > there; bead++) {
            const Vec2 place = vec_lerp(cell_centre(next), cell_centre(cell),
                                        ((float)bead * gap - shift - there) / (here - there));
            canvas_disc(frame->canvas, frame_pixel(frame, place), pen->width, pen->colour);
        }
        cell = next;
        here = there;
    }
}

/* Among numbers, a route is the outlines of its cells, with a light that runs toward the goal. */
static void draw_outlines(Pen *pen, Cell cell)
{
    const Frame *frame = pen->frame;
    for (Cell next = ff_field_next(pen->field, cell);
         !cell_equal(next, cell) && pen->steps_left-- > 0; next = ff_field_next(pen->field, cell)) {
        const float phase = (float)ff_field_distance(pen->field, cell) / 6 + frame->clock;
        const float light = frame->options->calm ? 0.5F : 1 - (phase - floorf(phase));
        if (area_contains(frame->cells, cell.x, cell.y))
            canvas_outline(frame->canvas, frame_cell_box(frame, cell), 0.13F * frame->scale,
                           2 * frame->ui.scale,
                           colour_mix(COLOUR_DANGER, ROUTE_LIGHT, light * light));
        cell = next;
    }
}

/* A wide gate needs only the route from its middle. */
static bool speaks_for_its_gate(const Board *board, Cell cell)
{
    int before = 0;
    int after = 0;
    const bool across = board_terrain(board, (Cell){cell.x - 1, cell.y}) == TERRAIN_GATE ||
                        board_terrain(board, (Cell){cell.x + 1, cell.y}) == TERRAIN_GATE;
    const Cell step = {across, !across};
    while (board_terrain(board, (Cell){cell.x - (before + 1) * step.x,
                                       cell.y - (before + 1) * step.y}) == TERRAIN_GATE)
        before++;
    while (board_terrain(board, (Cell){cell.x + (after + 1) * step.x,
                                       cell.y + (after + 1) * step.y}) == TERRAIN_GATE)
        after++;
    return before == after || before + 1 == after || (before % 6 == 3 && before + after > 12);
}

int traces_list_gates(const World *world, Cell gates[GATE_ROUTES_MAX])
{
    int count = 0;
    for (int i = 0; i < world->gate_count && count < GATE_ROUTES_MAX; i++)
        if (speaks_for_its_gate(&world->board, world->gates[i]))
            gates[count++] = world->gates[i];
    return count;
}

void traces_draw_gates(const Frame *frame)
{
    Cell gates[GATE_ROUTES_MAX];
    const int count = frame->open ? traces_list_gates(frame->world, gates) : 0;
    const bool among_numbers = marks_show_numbers(frame);
    const float width =
        clamp_float(0.06F * frame->scale, 1.5F * frame->ui.scale, 3 * frame->ui.scale);
    for (int i = 0; i < count && !among_numbers; i++)
        draw_solid(
            (Pen){frame, frame_field_at(frame, gates[i]), COLOUR_ROUTE, width, STEPS_MAX / 8},
            gates[i]);
    Pen pen = {frame, NULL, ROUTE_BEAD, 1.6F * width, STEPS_MAX};
    for (int i = 0; i < count; i++) {
        pen.field = frame_field_at(frame, gates[i]);
        if (among_numbers)
            draw_outlines(&pen, gates[i]);
        else
            draw_beads(&pen, gates[i]);
    }
}
