/* The settings. Each change is saved as it is made. */
#include "app/screens/screens.h"

#define ROW 44.0F

static bool choose_scale(Gui *gui, Box box, int *scale)
{
    static const char *const LABELS[] = {"75%", "90%", "100%", "125%", "150%"};
    static const int SCALES[] = {UI_SCALE_LEAST, 90, 100, 125, UI_SCALE_MOST};
    enum { COUNT = sizeof SCALES / sizeof SCALES[0] };
    int chosen = 0;
    while (chosen < COUNT - 1 && SCALES[chosen] < *scale)
        chosen++;
    gui_box(gui, box, 8, COLOUR_RAISED);
    gui_text(gui, layout_padded(box, 14), TYPE_BODY, COLOUR_TEXT, ALIGN_LEFT, "Interface size");
    if (!widget_choice(gui, cut_right(&box, 310), LABELS, COUNT, &chosen))
        return false;
    *scale = SCALES[chosen];
    return true;
}

static void run_settings(App *app)
{
    Gui *gui = &app->gui;
    Settings *settings = &app->store.settings;
    Page page = page_begin(app, 560, 6 * (ROW + 8) + 88);
    Box *body = &page.body;
    bool changed = widget_slider(gui, cut_row(body, ROW, 8), (Range){"Volume", "%", 0, 100, 5},
                                 &settings->volume);
    if (changed) {
        sound_set_volume(app->sound, (float)settings->volume / 100);
        sound_menu(app->sound, MENU_SOUND_MOVE);
    }
    changed |= choose_scale(gui, cut_row(body, ROW, 8), &settings->ui_scale);
    changed |= widget_switch(gui, cut_row(body, ROW, 8), "Full screen", &settings->full_screen);
    changed |= widget_switch(gui, cut_row(body, ROW, 8), "Less motion and flashing",
                             &settings->less_motion);
    if (widget_switch(gui, cut_row(body, ROW, 8), "Teach the controls in the first waves",
                      &settings->prompts)) {
        app->prompts = (Prompts){0};
        changed = true;
    }
    if (changed)
        store_save_settings(&app->store);
    const Box row = cut_top(body, ROW);
    if (widget_button(gui, layout_column(row, 0, 2, 8), "Change keys", LOOK_PLAIN))
        screens_open(app, SCREEN_KEYS);
    if (widget_button(gui, layout_column(row, 1, 2, 8), "Change gamepad buttons", LOOK_PLAIN))
        screens_open(app, SCREEN_BUTTONS);
    page_end(app, &page);
}

const ScreenInfo SETTINGS_SCREEN = {.name = "Settings", .run = run_settings};
