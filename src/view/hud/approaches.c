#include "view/hud/approaches.h"

#include <stdio.h>

#include "view/hud/minimap.h"
#include "view/hud/readouts.h"
#include "view/overlays/marks.h"

/* At a UI scale of 1. */
#define SIGN_WIDTH 150.0F
#define SIGN_HEIGHT 28.0F
#define MARGIN 10.0F
#define PROMPT_ROOM 58.0F /* at the foot of the stage, where the first wave's prompts stand */
#define GLOW 150.0F

enum { STEPS_MAX = 1 << 13 };

/* As near the route's way in as the stage and the other panels allow. */
static Box place_sign(const Frame *frame, Vec2 edge, Vec2 heading)
{
    const float scale = frame->ui.scale;
    Box room = box_inset(camera_stage(frame->camera), MARGIN * scale);
    room.h -= scale * ((frame->options->overlays ? LEGEND_ROOM : 0) +
                       (frame->world->waves.number == 1 ? PROMPT_ROOM : 0));
    const Vec2 centre = vec_step(edge, heading, SIGN_HEIGHT * scale / 2);
    Box sign = {0, 0, roundf(SIGN_WIDTH * scale), roundf(SIGN_HEIGHT * scale)};
    sign.x = roundf(fmaxf(fminf(centre.x - sign.w / 2, room.x + room.w - sign.w), room.x));
    sign.y = roundf(fmaxf(fminf(centre.y - sign.h / 2, room.y + room.h - sign.h), room.y));
    const Box minimap = minimap_panel(frame);
    if (boxes_meet(sign, minimap))
        sign.x = roundf(minimap.x - MARGIN * scale - sign.w);
    return sign;
}

static void keep(Approaches *approaches, Approach approach)
{
    for (int i = 0; i < approaches->count; i++) {
        Approach *other = &approaches->items[i];
        if (boxes_meet(other->sign, approach.sign)) {
            other->steps = min_int(other->steps, approach.steps);
            return;
        }
    }
    if (approaches->count < APPROACHES_MAX)
        approaches->items[approaches->count++] = approach;
}

bool approaches_add(Approaches *approaches, const Frame *frame, const ff_field *field, Cell source)
{
    const Box stage = camera_stage(frame->camera);
    Cell cell = source;
    for (int steps = 1; field && steps < STEPS_MAX; steps++) {
        const Cell next = ff_field_next(field, cell);
        if (cell_equal(next, cell))
            break;
        const Vec2 pixel = frame_pixel(frame, cell_centre(next));
        if (box_contains(stage, pixel)) {
            const Vec2 heading = vec_unit(vec_sub(cell_centre(next), cell_centre(cell)));
            keep(approaches, (Approach){pixel, heading, place_sign(frame, pixel, heading), steps});
            return true;
        }
        cell = next;
    }
    return false;
}

static void draw_sign(const Ui *ui, const Approach *approach, const char *name)
{
    const Box sign = approach->sign;
    const Vec2 icon = {sign.x + 0.6F * sign.h, box_centre(sign).y};
    canvas_box(ui->canvas, sign, sign.h / 2, COLOUR_PANEL);
    canvas_outline(ui->canvas, sign, sign.h / 2, 1.5F * ui->scale, COLOUR_DANGER);
    canvas_arrow(ui->canvas, vec_step(icon, approach->heading, -8 * ui->scale),
                 vec_step(icon, approach->heading, 8 * ui->scale), 2.6F * ui->scale, COLOUR_DANGER);
    char number[NUMBER_SIZE];
    char text[3 * NUMBER_SIZE];
    snprintf(text, sizeof text, "%s, %s %s", name, text_thousands(number, approach->steps),
             approach->steps == 1 ? "cell" : "cells");
    text_draw_within(ui->canvas, ui->fonts,
                     (TextStyle){13 * ui->scale, WEIGHT_MEDIUM, COLOUR_TEXT, ALIGN_CENTRE, 0},
                     (Vec2){box_centre(sign).x + 0.35F * sign.h, icon.y}, sign.w - 1.25F * sign.h,
                     text);
}

void approaches_draw(const Approaches *approaches, const Frame *frame)
{
    Box band = camera_stage(frame->camera); /* the level shows beside the build bar too */
    band.w += band.x;
    band.x = 0;
    const Canvas stage = canvas_clipped(frame->canvas, band);
    const Colour glow = colour_fade(COLOUR_DANGER, 0.4F + 0.2F * frame_pulse(frame, 0.7F));
    for (int i = 0; i < approaches->count; i++) {
        const Approach *approach = &approaches->items[i];
        canvas_glow(&stage, vec_step(approach->edge, approach->heading, -frame->scale),
                    GLOW * frame->ui.scale, glow);
    }
    /* A sign would hide the numbers under it. */
    for (int i = 0; i < approaches->count && !marks_show_numbers(frame); i++)
        draw_sign(&frame->ui, &approaches->items[i], approaches->name);
}
