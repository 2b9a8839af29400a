#include "app/screens/loading_bar.h"

#define WIDTH 360.0F
#define EASING 10.0F

/* `done` is the share of the whole time that has gone by the stage's end, on a large open level. */
static const struct {
    const char *words;
    float done;
} STAGES[MAKING_STAGES] = {
    [MAKING_LEVEL] = {"Reading the level", 0.25F},
    [MAKING_BOARD] = {"Working out the costs", 0.4F},
    [MAKING_PLACES] = {"Finding the start and the gates", 0.7F},
    [MAKING_FIELDS] = {"Building the fields", 1},
};

void loading_bar_draw(App *app)
{
    Gui *gui = &app->gui;
    Loading *loading = &app->loading;
    const MakingStage stage = loading->stage;
    /* Ever more slowly, so that it still creeps when a stage takes longer than usual. */
    const float left = STAGES[stage].done - loading->bar;
    loading->bar += left * fminf(EASING * left * app->seconds, 1);

    canvas_fill(gui->ui.canvas, COLOUR_BACKDROP);
    Box body = layout_centred((Box){0, 0, gui->width, gui->height}, WIDTH, 56);
    gui_text(gui, cut_row(&body, 30, 14), TYPE_HEADING, COLOUR_TEXT, ALIGN_CENTRE,
             STAGES[stage].words);
    theme_meter(&gui->ui, gui_pixels(gui, cut_top(&body, 8)), loading->bar, COLOUR_ACCENT);
}
