#include "view/overlays/arrows.h"

#include <stdlib.h>

#define LEAST_GAP 17.0F /* pixels, at a UI scale of 1 */
#define ARROW 0xC0E8F2FAU

enum { STEPS = 9 }; /* three by three, with no step in the middle */

void arrows_free(Arrows *arrows)
{
    free(arrows->stamps);
    *arrows = (Arrows){0};
}

static void make_stamps(Arrows *arrows, float length, float width)
{
    arrows_free(arrows);
    const int side = ((int)length + 2) | 1;
    Canvas sheet;
    if (!canvas_create(&sheet, side, STEPS * side))
        return;
    for (int step = 0; step < STEPS; step++) {
        const int row = step / 3;
        const Vec2 along = vec_unit((Vec2){(float)(step % 3 - 1), (float)(row - 1)});
        const Vec2 middle = cell_centre((Cell){side / 2, step * side + side / 2});
        canvas_arrow(&sheet, vec_step(middle, along, -length / 2),
                     vec_step(middle, along, length / 2), width, COLOUR_WHITE);
    }
    const size_t size = (size_t)sheet.width * (size_t)sheet.height;
    uint8_t *stamps = malloc(size);
    if (stamps) {
        for (size_t i = 0; i < size; i++)
            stamps[i] = (uint8_t)(sheet.pixels[i] >> 24);
        *arrows = (Arrows){.stamps = stamps, .side = side, .length = length, .width = width};
    }
    canvas_free(&sheet);
}

void arrows_prepare(Arrows *arrows, const Reading *reading, const Frame *frame, float length,
                    float down)
{
    const float side = (float)reading->stride * frame->scale;
    const float gap = LEAST_GAP * frame->ui.scale;
    const int every = side >= gap ? 1 : (int)ceilf(1.3F * gap / side);
    const float pixels = every > 1 ? 0.9F * gap : length * side;
    const float width =
        clamp_float(0.07F * pixels, 1.15F * frame->ui.scale, 2.8F * frame->ui.scale);
    if (pixels != arrows->length || width != arrows->width)
        make_stamps(arrows, pixels, width);
    arrows->every = every;
    arrows->down = down;
}

static void draw_arrow(const Canvas *canvas, const Arrows *arrows, const Sample *sample, Cell pixel)
{
    const int step = 3 * (sample->step_y + 1) + sample->step_x + 1;
    const int side = arrows->side;
    const Colour plain = sample->besieged ? colour_fade(COLOUR_SIEGE, 0.85F) : ARROW;
    canvas_mask(canvas, arrows->stamps + (ptrdiff_t)step * side * side, side, side,
                pixel.x - side / 2, pixel.y - side / 2,
                colour_mix(plain, COLOUR_WHITE, 1.5F * sample->lit));
}

void arrows_draw(const Arrows *arrows, const Reading *reading, const Frame *frame)
{
    if (!arrows->stamps)
        return;
    const float side = (float)reading->stride * frame->scale;
    const int every = arrows->every;
    const Area area = reading_in_clip(reading, frame, every > 1 ? (float)arrows->side : 2);
    /* Counted from the level's corner, so that the same cells keep their arrows as it scrolls. */
    for (int y = max_int(area.top, 0) / every * every + every / 2; y < area.bottom; y += every) {
        for (int x = max_int(area.left, 0) / every * every + every / 2; x < area.right;
             x += every) {
            const Sample *sample = reading_at(reading, x, y);
            const Vec2 centre =
                vec_step(frame->origin, (Vec2){(float)x + 0.5F, (float)y + arrows->down}, side);
            if (sample && sample_shown(sample, frame->options))
                draw_arrow(frame->canvas, arrows, sample, cell_at(centre));
        }
    }
}
