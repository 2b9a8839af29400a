#include "view/hud/threats.h"

#include "view/shapes/icons.h"

enum { SECTORS = 16 };

/* The nearest enemy out of view in one direction. */
typedef struct {
    Vec2 offset; /* from the middle of the stage, in pixels */
    float squared;
    Kind kind;
    int count;
} Threat;

static void note_threat(Threat threats[SECTORS], const Frame *frame, Box stage, Vec2 place,
                        Kind kind)
{
    const Vec2 pixel = frame_pixel(frame, place);
    if (box_contains(stage, pixel))
        return;
    const Vec2 offset = vec_sub(pixel, box_centre(stage));
    Threat *threat =
        &threats[floor_int((atan2f(offset.y, offset.x) / TURN + 1) * SECTORS + 0.5F) % SECTORS];
    const float squared = vec_dot(offset, offset);
    const bool outranks = KINDS[kind].radius > KINDS[threat->kind].radius;
    const bool equal = KINDS[kind].radius == KINDS[threat->kind].radius;
    if (threat->count == 0 || outranks || (equal && squared < threat->squared))
        *threat = (Threat){offset, squared, kind, threat->count};
    threat->count++;
}

static void draw_threat(const Frame *frame, Box stage, const Threat *threat)
{
    static const Vec2 POINTER[] = {{0.62F, 0}, {-0.08F, 0.62F}, {-0.36F, 0.36F}, {0.06F, 0}};
    const float scale = frame->ui.scale;
    Box rim = box_inset(stage, 16 * scale);
    if (frame->options->overlays && threat->offset.y > 0)
        rim.h -= 60 * scale; /* clear of the legend */
    const float share =
        1 / fmaxf(fabsf(threat->offset.x) / (rim.w / 2), fabsf(threat->offset.y) / (rim.h / 2));
    Pose pose = {vec_step(box_centre(stage), threat->offset, share), vec_unit(threat->offset),
                 (8 + fminf(0.7F * log2f((float)threat->count), 4)) * scale};
    const Colour colour = colour_fade(COLOUR_DANGER, clamp_float(0.25F + share, 0.6F, 1));
    canvas_disc(frame->canvas, pose.at, pose.size, COLOUR_PANEL);
    canvas_ring(frame->canvas, pose.at, pose.size, 1.3F * scale, colour);
    pose_fill(frame->canvas, pose, POINTER, sizeof POINTER / sizeof *POINTER, COLOUR_TEXT);
    if (KINDS[threat->kind].body_size > 1)
        icon_kind(frame->canvas,
                  box_around(vec_step(pose.at, pose.facing, -26 * scale), 13 * scale),
                  threat->kind);
}

void threats_draw(const Frame *frame)
{
    const World *world = frame->world;
    if (world->waves.number == 0 || world->outcome != OUTCOME_OPEN ||
        camera_sees_all(frame->camera))
        return;
    const Box stage = camera_stage(frame->camera);
    const Horde *horde = &world->horde;
    Threat threats[SECTORS] = {0};
    for (int i = 0; i < horde->count; i++)
        note_threat(threats, frame, stage, horde_position(horde, i), (Kind)horde->body.kind[i]);
    for (int i = 0; i < world->gate_count && world->waves.breather_ticks > 0; i++)
        note_threat(threats, frame, stage, cell_centre(world->gates[i]), KIND_SWARMER);
    for (int i = 0; i < SECTORS; i++)
        if (threats[i].count > 0)
            draw_threat(frame, stage, &threats[i]);
}
