#include "view/overlays/arrows.h"

#define LEAST_GAP 17.0F /* pixels, at a UI scale of 1 */
#define ARROW 0xC0E8F2FAU

enum { LARGEST_STAMP = 41, STEPS = 9 };

/* There are only eight arrows, so unless they are large each is drawn once and stamped. */
typedef struct {
    float length, width;
    int side; /* of a stamp; odd, so that it has a middle pixel */
    uint8_t masks[STEPS][LARGEST_STAMP * LARGEST_STAMP];
} ArrowStamps;

static void draw_afresh(const Canvas *canvas, const ArrowStamps *arrows, Cell pixel, int step,
                        Colour colour)
{
    const int row = step / 3;
    const Vec2 along = vec_unit((Vec2){(float)(step % 3 - 1), (float)(row - 1)});
    canvas_arrow(canvas, vec_step(cell_centre(pixel), along, -arrows->length / 2),
                 vec_step(cell_centre(pixel), along, arrows->length / 2), arrows->width, colour);
}

static void make_stamps(ArrowStamps *arrows, float length, float ui_scale)
{
    arrows->length = length;
    arrows->width = clamp_float(0.07F * length, 1.15F * ui_scale, 2.8F * ui_scale);
    const int side = arrows->side = ((int)length + 2) | 1;
    for (int step = 0; step < STEPS && side <= LARGEST_STAMP; step++) {
        uint32_t pixels[LARGEST_STAMP * LARGEST_STAMP] = {0};
        const Canvas canvas = canvas_wrap(pixels, side, side, side);
        draw_afresh(&canvas, arrows, (Cell){side / 2, side / 2}, step, COLOUR_WHITE);
        for (int i = 0; i < side * side; i++)
            arrows->masks[step][i] = (uint8_t)(pixels[i] >> 24);
    }
}

static void draw_arrow(const Canvas *canvas, const ArrowStamps *arrows, const Sample *sample,
                       Cell pixel)
{
    const int step = 3 * (sample->step_y + 1) + sample->step_x + 1;
    const int side = arrows->side;
    const Colour plain = sample->besieged ? colour_fade(COLOUR_SIEGE, 0.85F) : ARROW;
    const Colour colour = colour_mix(plain, COLOUR_WHITE, 1.5F * sample->lit);
    if (side > LARGEST_STAMP)
        draw_afresh(canvas, arrows, pixel, step, colour);
    else
        canvas_mask(canvas, arrows->masks[step], side, side, pixel.x - side / 2, pixel.y - side / 2,
                    colour);
}

void arrows_draw(const Reading *reading, const Frame *frame, float length, float down)
{
    const float side = (float)reading->stride * frame->scale;
    const float gap = LEAST_GAP * frame->ui.scale;
    const int every = side >= gap ? 1 : (int)ceilf(1.3F * gap / side);
    ArrowStamps arrows;
    make_stamps(&arrows, every > 1 ? 0.9F * gap : length * side, frame->ui.scale);
    /* Counted from the level's corner, so that the same cells keep their arrows as it scrolls. */
    const Area area = reading->area;
    for (int y = max_int(area.top, 0) / every * every + every / 2; y < area.bottom; y += every) {
        for (int x = max_int(area.left, 0) / every * every + every / 2; x < area.right;
             x += every) {
            const Sample *sample = reading_at(reading, x, y);
            const Vec2 centre =
                vec_step(frame->origin, (Vec2){(float)x + 0.5F, (float)y + down}, side);
            if (sample && sample_shown(sample, frame->options))
                draw_arrow(frame->canvas, &arrows, sample, cell_at(centre));
        }
    }
}
