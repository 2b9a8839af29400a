#include "view/hud/timings.h"

#include <stdio.h>

enum { TIMING_LINES = 8 };

#define TIMING_PITCH 20.0F /* at a UI scale of 1 */

static const char *milliseconds(char text[NUMBER_SIZE], double seconds)
{
    const long long hundredths = llround(seconds * 1e5);
    snprintf(text, NUMBER_SIZE, "%lld.%02lld ms", hundredths / 100, hundredths % 100);
    return text;
}

Box timings_panel(const Frame *frame)
{
    if (!frame->options->timings)
        return (Box){0};
    const float scale = frame->ui.scale;
    const Box stage = camera_stage(frame->camera);
    const float height = (TIMING_LINES * TIMING_PITCH + 18) * scale;
    return (Box){stage.x + 10 * scale, stage.y + stage.h - 44 * scale - height, 254 * scale,
                 height};
}

void timings_draw(const Frame *frame)
{
    const Ui *ui = &frame->ui;
    const World *world = frame->world;
    const struct {
        const char *name;
        double seconds; /* negative for a count */
        int64_t count;
    } lines[TIMING_LINES] = {
        {"Cost", world->timings.cost, 0},
        {"Integration", world->routes.last_update.integration_seconds, 0},
        {"Flow", world->routes.last_update.flow_seconds, 0},
        {"Horde", world->timings.horde, 0},
        {"Drawing", frame->options->draw_seconds, 0},
        {"Cells redone by last wall", -1, (int64_t)world->routes.cells_redone},
        {"Cells in level", -1, (int64_t)level_area(&world->board.level)},
        {"Bodies", -1, world->horde.count},
    };
    const float pitch = TIMING_PITCH * ui->scale;
    const Box panel = timings_panel(frame);
    const Box inside = box_inset(panel, 13 * ui->scale);
    theme_panel(ui, panel);
    for (int i = 0; i < TIMING_LINES; i++) {
        const float y = inside.y + 6 * ui->scale + (float)i * pitch;
        char text[NUMBER_SIZE];
        text_draw(ui->canvas, ui->fonts, theme_type(ui, TYPE_SMALL, COLOUR_MUTED),
                  (Vec2){inside.x, y}, lines[i].name);
        text_draw(ui->canvas, ui->fonts,
                  text_aligned(theme_type(ui, TYPE_SMALL, COLOUR_TEXT), ALIGN_RIGHT),
                  (Vec2){inside.x + inside.w, y},
                  lines[i].seconds < 0 ? text_thousands(text, lines[i].count)
                                       : milliseconds(text, lines[i].seconds));
        /* A full meter is one whole tick. */
        if (lines[i].seconds >= 0)
            theme_meter(
                ui,
                (Box){inside.x + 84 * ui->scale, y - 2 * ui->scale, 72 * ui->scale, 4 * ui->scale},
                (float)lines[i].seconds * TICK_RATE, COLOUR_ACCENT);
    }
}
