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
