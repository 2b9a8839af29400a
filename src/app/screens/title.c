/* The title screen, from which everything is reached. */
#include "app/screens/unfinished.h"
#include "app/state/resume.h"

#define COLUMN_WIDTH 372.0F

enum { FLOOD_ENEMIES = 100000 };

static void choose_play(App *app)
{
    screens_open(app, SCREEN_LEVELS);
}

static void choose_tour(App *app)
{
    transition_to(app, TRANSITION_TOUR);
}

static void choose_sandbox(App *app)
{
    transition_to_level(app, assets_default_level(MODE_SANDBOX), MODE_SANDBOX);
}

static void choose_squads(App *app)
{
    transition_to_level(app, assets_default_level(MODE_SQUADS), MODE_SQUADS);
}

static void choose_currents(App *app)
{
    transition_to_level(app, "ocean", MODE_SANDBOX);
    app->transition.setup.enemies = 400;
}

static void choose_flood(App *app)
{
    transition_to_level(app, "city", MODE_SURVIVAL);
    app->transition.setup.enemies = FLOOD_ENEMIES;
    app->transition.whole_level = true;
}

static const struct {
    const char *name;
    const char *promise;
    void (*choose)(App *app);
} ENTRIES[] = {
    {"Play", "Hold out against the waves", choose_play},
    {"Guided tour", "How flow fields work", choose_tour},
    {"Sandbox", "Paint levels, pour in agents", choose_sandbox},
    {"Squads", "Take a keep from two sides", choose_squads},
    {"Currents", "A picture becomes a sea", choose_currents},
    {"100,000 enemies", "One field, one whole city", choose_flood},
};
enum { ENTRY_COUNT = sizeof ENTRIES / sizeof ENTRIES[0] };

static bool entry(Gui *gui, Box box, const char *name, const char *promise, bool first)
{
    const Touch touch = widget_card(gui, box, first ? LOOK_PRIMARY : LOOK_PLAIN);
    const TypeRole role = first ? TYPE_HEADING : TYPE_STRONG;
    Box line = layout_padded(box, 16);
    gui_text(gui, line, role, first ? COLOUR_BACKDROP : COLOUR_TEXT, ALIGN_LEFT, name);
    cut_left(&line, gui_text_width(gui, role, name) + 12);
    gui_text(gui, line, TYPE_SMALL, first ? COLOUR_RAISED : COLOUR_MUTED, ALIGN_RIGHT, promise);
    return touch.chosen;
}

/* The newest unfinished work, and the way to all of it. */
static void continue_entry(App *app, Box row)
{
    Entry *newest = &app->menu.unfinished.entries[0];
    char words[LEVEL_NAME_SIZE + 32];
    unfinished_summary(app, newest, words, sizeof words);
    const Box all = cut_right(&row, 64);
    cut_right(&row, 8);
    const bool chosen = entry(&app->gui, row, "Continue", words, true);
    if (widget_button(&app->gui, all, "More", LOOK_PLAIN))
        screens_open(app, SCREEN_UNFINISHED);
    else if (chosen)
        resume_begin(app, newest->path);
}

static void small_entries(App *app, Box row)
{
    static const Screen OPENS[] = {SCREEN_RECORDINGS, SCREEN_SETTINGS, SCREEN_HELP};
    static const float WIDTHS[] = {104, 90, 77};
    for (size_t i = 0; i < sizeof OPENS / sizeof OPENS[0]; i++) {
        if (widget_button(&app->gui, cut_left(&row, WIDTHS[i]), SCREENS[OPENS[i]]->name,
                          LOOK_PLAIN))
            screens_open(app, OPENS[i]);
        cut_left(&row, 8);
    }
    if (widget_button(&app->gui, row, "Quit", LOOK_PLAIN))
        transition_to(app, TRANSITION_QUIT);
}

static void draw_name(const Gui *gui, Box box)
{
    const Box line = cut_top(&box, 72);
    gui_text(gui, line, TYPE_DISPLAY, COLOUR_TEXT, ALIGN_LEFT, "Flood");
    gui_text(gui, box_moved(line, gui_text_width(gui, TYPE_DISPLAY, "Flood"), 0), TYPE_DISPLAY,
             COLOUR_ACCENT, ALIGN_LEFT, "wall");
    gui_text(gui, box_moved(cut_top(&box, 24), 3, 0), TYPE_BODY, COLOUR_MUTED, ALIGN_LEFT,
             "The horde pours in like water. Shape the flood.");
}

static void open_title(App *app)
{
    catalogue_list_unfinished(&app->menu.unfinished, &app->store);
}

static void run(App *app)
{
    Gui *gui = &app->gui;
    const float left = clamp_float((gui->width - 700) / 7, 32, 120);
    const Colour shade = colour_fade(COLOUR_BACKDROP, 0.9F);
    const float edge = roundf((left + COLUMN_WIDTH - 40) * gui->ui.scale);
    const float tall = (float)gui->ui.canvas->height;
    canvas_rect(gui->ui.canvas, (Box){0, 0, edge, tall}, shade);
    canvas_gradient(gui->ui.canvas, (Box){edge, 0, 260 * gui->ui.scale, tall}, shade,
                    colour_fade(shade, 0), true);

    const float row = gui->height > 600 ? 44 : 38;
    const bool continues = app->menu.unfinished.count > 0;
    const float height = 120 + 62 + (float)(ENTRY_COUNT - 1 + continues) * (row + 8) + 8 + 32;
    Box column = {left, (gui->height - height) / 2 - 4, COLUMN_WIDTH, height};
    draw_name(gui, cut_top(&column, 120));
    if (continues)
        continue_entry(app, cut_row(&column, 52, 10));
    for (int i = 0; i < ENTRY_COUNT; i++) {
        const bool first = i == 0 && !continues;
        const Box box = first ? cut_row(&column, 52, 10) : cut_row(&column, row, 8);
        if (entry(gui, box, ENTRIES[i].name, ENTRIES[i].promise, first))
            ENTRIES[i].choose(app);
    }
    small_entries(app, cut_bottom(&column, 32));
}

const ScreenInfo TITLE_SCREEN = {.name = "", .open = open_title, .run = run};
