#include "view/frame/frame.h"

enum { BAND_HEIGHT = 96 };

typedef struct {
    const Canvas *canvas;
    void (*draw)(const void *context, const Canvas *band);
    const void *context;
} Bands;

static void draw_band(void *context, size_t index)
{
    const Bands *bands = context;
    const Canvas band =
        canvas_clipped(bands->canvas, (Box){0, (float)index * BAND_HEIGHT,
                                            (float)bands->canvas->width, BAND_HEIGHT});
    bands->draw(bands->context, &band);
}

void frame_draw_in_bands(const Frame *frame, void (*draw)(const void *context, const Canvas *band),
                         const void *context)
{
    Bands bands = {frame->canvas, draw, context};
    ff_pool_run(frame->world->engine.pool, draw_band, &bands,
                (size_t)(frame->canvas->height + BAND_HEIGHT - 1) / BAND_HEIGHT);
}

void frame_draw_caption(const Frame *frame, Box cell, const char *text, Colour colour,
                        float opacity)
{
    const Ui *ui = &frame->ui;
    const TextStyle style = {12 * ui->scale, WEIGHT_MEDIUM, colour_fade(colour, opacity),
                             ALIGN_CENTRE, 0};
    const float width = text_width(ui->fonts, style, text) + 16 * ui->scale;
    const Box pill = {
        clamp_float(cell.x + (cell.w - width) / 2, 2, (float)frame->canvas->width - width - 2),
        cell.y - 27 * ui->scale, width, 21 * ui->scale};
    canvas_box(ui->canvas, pill, pill.h / 2, colour_fade(COLOUR_PANEL, opacity));
    text_draw(ui->canvas, ui->fonts, style, box_centre(pill), text);
}
