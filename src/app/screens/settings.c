/* The settings, and the rebinding of keys. Each change is saved as it is made. */
#include "app/screens/screens.h"

#define ROW 44.0F
#define KEY_ROW 30.0F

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
    if (widget_switch(gui, cut_row(body, ROW, 8), "Teach the controls in wave 1",
                      &settings->prompts)) {
        app->prompts = (Prompts){0};
        changed = true;
    }
    if (changed)
        store_save_settings(&app->store);
    if (widget_button(gui, cut_top(body, ROW), "Change keys", LOOK_PLAIN))
        screens_open(app, SCREEN_KEYS);
    page_end(app, &page);
}

/* While a key is awaited, no press means anything else. */
static void take_key(App *app)
{
    MenuState *menu = &app->menu;
    const Gesture *now = &app->input.now;
    const bool pressed = now->key != KEY_NONE && !now->repeated;
    if (now->nav == NAV_BACK || now->clicked != BUTTON_NONE) {
        menu->awaiting_key = false;
    } else if (pressed && !bindings_allow(now->key)) {
        notices_say(&app->notices, "That key is kept for shortcuts. Press another.");
    } else if (pressed) {
        const Key key = now->key == KEY_DELETE ? KEY_NONE : now->key;
        Bindings *bindings = &app->store.settings.bindings;
        const Key old = bindings->keys[menu->rebound][menu->rebound_place];
        const Action loser = bindings_assign(bindings, menu->rebound, menu->rebound_place, key);
        if (loser != ACTION_NONE)
            notices_say(&app->notices, "\"%s\" had that key, and gets %s in its place.",
                        ACTIONS[loser].label, old == KEY_NONE ? "none" : key_label(old).text);
        store_save_settings(&app->store);
        menu->awaiting_key = false;
    }
    input_consume(&app->input);
}

static void key_row(App *app, Box row, Action action)
{
    Gui *gui = &app->gui;
    MenuState *menu = &app->menu;
    const Box keys = cut_right(&row, 256);
    gui_text(gui, row, TYPE_BODY, COLOUR_TEXT, ALIGN_LEFT, ACTIONS[action].label);
    for (int place = 0; place < KEYS_PER_ACTION; place++) {
        const Key key = app->store.settings.bindings.keys[action][place];
        const bool awaited =
            menu->awaiting_key && menu->rebound == action && menu->rebound_place == place;
        const KeyName label = awaited           ? (KeyName){"Press a key"}
                              : key == KEY_NONE ? (KeyName){"–"}
                                                : key_label(key);
        if (widget_button(gui, layout_column(keys, place, KEYS_PER_ACTION, 8), label.text,
                          awaited ? LOOK_PRIMARY : LOOK_PLAIN)) {
            menu->awaiting_key = true;
            menu->rebound = action;
            menu->rebound_place = place;
        }
    }
}

static void run_keys(App *app)
{
    Gui *gui = &app->gui;
    if (app->menu.awaiting_key)
        take_key(app);
    Page page = page_begin(app, 600, 660);
    gui_text(gui, cut_row(&page.body, 18, 14), TYPE_SMALL, COLOUR_MUTED, ALIGN_LEFT,
             app->menu.awaiting_key ? "Press the new key. Delete clears it, and Esc keeps the old."
                                    : "Choose a key to change it. Each action can have two.");
    const float height = layout_grid_height(ACTION_COUNT, 1, KEY_ROW, 6);
    const Box list = gui_list_begin(gui, page.body, height);
    for (int action = 0; action < ACTION_COUNT; action++)
        key_row(app, layout_grid(list, action, 1, KEY_ROW, 6), (Action)action);
    gui_list_end(gui, height);

    if (widget_button(gui, (Box){page.back.x - 128, page.back.y, 120, page.back.h},
                      "Reset all keys", LOOK_PLAIN)) {
        app->store.settings.bindings = bindings_default();
        store_save_settings(&app->store);
        notices_say(&app->notices, "The keys are back to their defaults.");
    }
    page_end(app, &page);
}

const ScreenInfo SETTINGS_SCREEN = {.name = "Settings", .run = run_settings};
const ScreenInfo KEYS_SCREEN = {.name = "Keys", .run = run_keys};
