#include "view/entities/landmarks.h"

#include "view/entities/line_of_fire.h"
#include "view/shapes/icons.h"
#include "view/shapes/markers.h"
#include "view/terrain/surface.h"

#define STEEL 0xFF8494ABU

/* Toward the open ground beside it, if that is on one side only. */
static Vec2 gate_inward(const Board *board, Cell gate)
{
    static const Cell SIDES[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    Vec2 sum = {0, 0};
    int open_sides = 0;
    for (size_t i = 0; i < sizeof SIDES / sizeof *SIDES; i++) {
        const Terrain beside =
            board_terrain(board, (Cell){gate.x + SIDES[i].x, gate.y + SIDES[i].y});
        if (beside != TERRAIN_GATE && (terrain_walkable(beside) || terrain_is_barrier(beside))) {
            sum = (Vec2){(float)SIDES[i].x, (float)SIDES[i].y};
            open_sides++;
        }
    }
    return open_sides == 1 ? sum : (Vec2){0, 0};
}

static void draw_gate(const Frame *frame, Cell gate)
{
    const Vec2 centre = frame_pixel(frame, cell_centre(gate));
    const float reach = max_float(2 * frame->scale, 4 * frame->ui.scale);
    if (area_is_empty(canvas_touched(frame->canvas, box_around(centre, reach))))
        return;
    const float pulse = frame_pulse(frame, 1);
    if (frame->scale < LANDSCAPE_DETAIL) {
        canvas_disc(frame->canvas, centre, 3 * frame->ui.scale, COLOUR_DANGER);
        return;
    }
    canvas_glow(frame->canvas, centre, 1.7F * frame->scale,
                colour_fade(COLOUR_DANGER, 0.16F + 0.05F * pulse));
    marker_gate(frame->canvas, frame_cell_box(frame, gate), gate_inward(&frame->world->board, gate),
                pulse);
}

/* In the sandbox, gates and the start are only paint. */
static void draw_painted(const Frame *frame)
{
    for (int y = frame->cells.top; y < frame->cells.bottom; y++) {
        for (int x = frame->cells.left; x < frame->cells.right; x++) {
            const Terrain terrain = board_terrain(&frame->world->board, (Cell){x, y});
            if (terrain == TERRAIN_GATE)
                draw_gate(frame, (Cell){x, y});
            else if (terrain == TERRAIN_START)
                marker_start(frame->canvas, frame_cell_box(frame, (Cell){x, y}));
        }
    }
}

/* A mission opens only some gates for each wave. The open ones are drawn over these. */
static void draw_shut_gates(const Frame *frame)
{
    const Board *board = &frame->world->board;
    for (int y = frame->cells.top; y < frame->cells.bottom; y++) {
        for (int x = frame->cells.left; x < frame->cells.right; x++) {
            if (board_terrain(board, (Cell){x, y}) != TERRAIN_GATE)
                continue;
            const Box box = frame_cell_box(frame, (Cell){x, y});
            marker_gate(frame->canvas, box, gate_inward(board, (Cell){x, y}), 0.5F);
            canvas_box(frame->canvas, box, 0.16F * box.w, colour_fade(COLOUR_RAISED, 0.75F));
        }
    }
}

static void draw_cone(const Frame *frame, const Keep *keep)
{
    line_of_fire_draw(frame,
                      (LineOfFire){keep->position, atan2f(keep->facing.y, keep->facing.x),
                                   acosf(KEEP_CONE), KEEP_RANGE, terrain_stopping_shots()},
                      COLOUR_GOLD, keep->firing ? 0.2F : 0.1F);
}

static void draw_keep(const Frame *frame, const Keep *keep)
{
    const Canvas *canvas = frame->canvas;
    const Vec2 at = frame_pixel(frame, keep->position);
    const float size = KEEP_RADIUS * frame_marker_scale(frame);
    const bool standing = keep->health > 0;
    const Colour stone = standing ? STEEL : colour_light(STEEL, -0.55F);
    canvas_shadow(canvas, box_moved(box_around(at, size), 0, 0.2F * size), size, 0.3F * size,
                  0x90000000U);
    canvas_disc(canvas, at, size, colour_light(stone, -0.55F));
    for (int i = 0; i < 8; i += standing ? 1 : 3)
        canvas_arc(canvas, at, 0.86F * size, 0.28F * size, TURN * (float)i / 8, TURN / 12, stone);
    canvas_disc(canvas, at, 0.66F * size, colour_light(stone, -0.75F));
    if (!standing)
        return;
    const Pose gun = {at, keep->facing, size};
    const float recoil = keep->firing ? 0.14F * frame_pulse(frame, 9) : 0;
    for (int side = -1; side <= 1; side += 2)
        canvas_line(canvas, pose_point(gun, 0, 0.15F * (float)side),
                    pose_point(gun, 1.15F - recoil, 0.15F * (float)side), 0.2F * size, COLOUR_TEXT);
    canvas_disc(canvas, at, 0.44F * size, COLOUR_GOLD);
    canvas_disc(canvas, at, 0.2F * size, colour_light(COLOUR_GOLD, -0.6F));
    canvas_ring(canvas, at, 1.32F * size, 0.13F * size, 0x80000000U);
    canvas_arc(canvas, at, 1.32F * size, 0.13F * size, -TURN / 4, TURN * keep->health, COLOUR_GOLD);
}

/* A pin that carries the squad's own figure. */
static void draw_destination(const Frame *frame, SquadColour colour)
{
    const Kind kind = squad_kind(colour);
    if (frame->world->horde.of_kind[kind] == 0)
        return;
    const Canvas *canvas = frame->canvas;
    const bool chosen = kind == frame->kind;
    const float size = (chosen ? 13.0F : 10.5F) * frame->ui.scale;
    const Vec2 foot =
        frame_pixel(frame, cell_centre(frame->world->squads.squad[colour].destination));
    /* They tilt apart, so that both show when they share a cell, but not off the level. */
    const float left = frame_pixel(frame, (Vec2){0, 0}).x;
    const float right = left + (float)frame->world->board.level.width * frame->scale;
    const float tilted = foot.x + (colour == SQUAD_RED ? -0.9F : 0.9F) * size;
    const Vec2 head = {clamp_float(tilted, left + size, right - size), foot.y - 2.1F * size};
    const Colour edge = chosen ? COLOUR_WHITE : kind_colour(kind);
    canvas_ring(canvas, foot, size * (0.55F + (chosen ? 0.15F * frame_pulse(frame, 1) : 0)),
                2 * frame->ui.scale, edge);
    canvas_line(canvas, foot, head, 2 * frame->ui.scale, edge);
    canvas_disc(canvas, head, size, COLOUR_PANEL);
    canvas_ring(canvas, head, size, 2 * frame->ui.scale, edge);
    icon_kind(canvas, box_around(head, 0.8F * size), kind);
}

void landmarks_draw_gates(const Frame *frame)
{
    const World *world = frame->world;
    if (world->setup.mode == MODE_SANDBOX && frame->scale >= LANDSCAPE_DETAIL &&
        !frame->options->field_only)
        draw_painted(frame);
    if (world_is_mission(world) && frame->scale >= LANDSCAPE_DETAIL)
        draw_shut_gates(frame);
    for (int i = 0; i < world->gate_count && world->waves.number > 0; i++)
        draw_gate(frame, world->gates[i]);
}

void landmarks_draw_keep_reach(const Frame *frame)
{
    const World *world = frame->world;
    if (world_has_keep(world) && world->squads.keep.health > 0)
        draw_cone(frame, &world->squads.keep);
}

void landmarks_draw_high(const Frame *frame)
{
    const World *world = frame->world;
    if (world->setup.mode == MODE_SQUADS) {
        if (world_has_keep(world))
            draw_keep(frame, &world->squads.keep);
        for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
            draw_destination(frame, colour);
    }
    for (int i = 0; i < world->routes.threats.count; i++) {
        const Vec2 at = frame_pixel(frame, cell_centre(world->routes.threats.cells[i]));
        const float size = frame_marker_scale(frame);
        canvas_glow(frame->canvas, at, 2.4F * size,
                    colour_fade(COLOUR_FURY, 0.25F + 0.1F * frame_pulse(frame, 0.9F)));
        icon_threat(frame->canvas, box_around(at, 0.56F * size));
    }
    const Goals *goals = &world->routes.goals[KIND_SWARMER];
    for (int i = 0; i < goals->count && world->setup.mode == MODE_SANDBOX; i++) {
        const Vec2 at = frame_pixel(frame, cell_centre(goals->cells[i]));
        const float size = frame_marker_scale(frame);
        canvas_glow(frame->canvas, at, 1.6F * size,
                    colour_fade(COLOUR_GOLD, 0.25F + 0.1F * frame_pulse(frame, 0.6F)));
        icon_goal(frame->canvas, box_around(at, 0.46F * size));
    }
}
