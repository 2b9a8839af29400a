/* The sandbox's questions: a new level's size, a name to save under, and whether to lose work. */
#include <stdio.h>
#include <string.h>

#include "app/modes/editor.h"
#include "app/screens/screens.h"
#include "base/text_values.h"
#include "os/file.h"

#define ROW 40.0F

enum { SIDE_DIGITS = 6 };

/* Draws the main button and Cancel. Returns whether the first was chosen. */
static bool confirm(App *app, Box row, const char *label)
{
    const bool confirmed =
        widget_button(&app->gui, layout_column(row, 0, 2, 12), label, LOOK_PRIMARY);
    if (widget_button(&app->gui, layout_column(row, 1, 2, 12), "Cancel", LOOK_PLAIN))
        screens_close(app);
    screen_heed_back(app);
    return confirmed;
}

static void set_size(MenuState *menu, int width, int height)
{
    text_box_set_number(&menu->text, (uint64_t)width, SIDE_DIGITS);
    text_box_set_number(&menu->second_text, (uint64_t)height, SIDE_DIGITS);
}

static void open_new(App *app)
{
    set_size(&app->menu, 44, 23);
}

static int number_in(const TextBox *text_box)
{
    int64_t number = 0;
    return text_to_integer(text_box->text, &number) ? (int)number : 0;
}

static bool side_text_box(Gui *gui, Box box, const char *label, TextBox *text_box)
{
    gui_text(gui, cut_left(&box, 60), TYPE_BODY, COLOUR_TEXT, ALIGN_LEFT, label);
    return widget_text_box(gui, box, text_box, "") == TEXT_BOX_ENTERED;
}

static void run_new(App *app)
{
    static const struct {
        const char *label;
        int width, height;
    } SIZES[] = {
        {"Small", 24, 16}, {"One screen", 44, 23}, {"Large", 128, 96}, {"Huge", 1024, 1024}};
    enum { COUNT = sizeof SIZES / sizeof SIZES[0] };
    Gui *gui = &app->gui;
    MenuState *menu = &app->menu;
    char words[64];
    snprintf(words, sizeof words, "Each side can be from 1 to %d cells.", LEVEL_MAX_SIDE);
    Box body = screen_ask(app, words, 2 * ROW + 32 + 34);
    const Box sides = cut_row(&body, ROW, 12);
    bool create = side_text_box(gui, layout_column(sides, 0, 2, 24), "Width", &menu->text);
    create |= side_text_box(gui, layout_column(sides, 1, 2, 24), "Height", &menu->second_text);
    const Box presets = cut_top(&body, 32);
    for (int i = 0; i < COUNT; i++)
        if (widget_button(gui, layout_column(presets, i, COUNT, 8), SIZES[i].label, LOOK_PLAIN))
            set_size(menu, SIZES[i].width, SIZES[i].height);
    if (confirm(app, cut_bottom(&body, ROW), "Create") || create) {
        transition_to(app, TRANSITION_NEW_LEVEL);
        app->transition.width = number_in(&menu->text);
        app->transition.height = number_in(&menu->second_text);
    }
}

static void go_on_regardless(App *app)
{
    app->transition = app->held_up;
    app->transition.discard = true;
}

/* If the save was the answer to "Unsaved work", the player goes on to where they were going. */
static void save_to(App *app, const char *path)
{
    const bool leaving = app->layers[1].screen == SCREEN_UNSAVED;
    if (!editor_save(app, path))
        return;
    screens_reset(app, SCREEN_PLAY);
    if (leaving)
        go_on_regardless(app);
}

static void open_save(App *app)
{
    const Editor *editor = &app->editor;
    char stem[PATH_SIZE];
    char listed[PATH_SIZE];
    const bool in_list = store_path(&app->store, STORE_LEVELS, path_name(editor->path), listed) &&
                         strcmp(listed, editor->path) == 0;
    if (in_list)
        path_stem(stem, sizeof stem, editor->path);
    else if (editor->path[0] && !platform_can(ABILITY_PATHS))
        text_copy(stem, sizeof stem, editor->name);
    else if (editor->path[0])
        path_join(stem, path_has_folder(editor->path) ? "" : ".", editor->path);
    else
        snprintf(stem, sizeof stem, "My %s", app->scene->source.shipped ? editor->name : "level");
    text_box_set(&app->menu.text, stem);
}

static void run_save(App *app)
{
    Editor *editor = &app->editor;
    Box body =
        screen_ask(app,
                   platform_can(ABILITY_PATHS)
                       ? "Under a name, it joins the level list. A path saves it elsewhere."
                       : "It joins the level list on this device. Share gives a link or a file.",
                   2 * ROW + 20);
    const bool entered = widget_text_box(&app->gui, cut_top(&body, ROW), &app->menu.text, "Name") ==
                         TEXT_BOX_ENTERED;
    if (!(confirm(app, cut_bottom(&body, ROW), "Save") || entered) ||
        !editor_resolve(app, app->menu.text.text, editor->target))
        return;
    if (path_is_file(editor->target))
        screens_open(app, SCREEN_OVERWRITE);
    else
        save_to(app, editor->target);
}

/* One Enter too many replaces only the level's own file. */
static void open_overwrite(App *app)
{
    screens_layer(app)->place.focus = strcmp(app->editor.target, app->editor.path) == 0 ? 0 : 1;
}

static void run_overwrite(App *app)
{
    char words[400];
    snprintf(words, sizeof words, "%.255s already exists. What is in it now would be lost.",
             path_name(app->editor.target));
    if (confirm(app, screen_ask(app, words, ROW), "Replace"))
        save_to(app, app->editor.target);
}

static void run_unsaved(App *app)
{
    Gui *gui = &app->gui;
    char words[400];
    snprintf(words, sizeof words, "%s has changes that are not saved.", app->editor.name);
    const Box row = screen_ask(app, words, ROW);
    if (widget_button(gui, layout_column(row, 0, 3, 12), "Save", LOOK_PRIMARY))
        screens_open(app, SCREEN_SAVE);
    if (widget_button(gui, layout_column(row, 1, 3, 12), "Discard", LOOK_PLAIN)) {
        go_on_regardless(app);
        screens_close(app);
    }
    if (widget_button(gui, layout_column(row, 2, 3, 12), "Cancel", LOOK_PLAIN))
        screens_close(app);
    screen_heed_back(app);
}

const ScreenInfo NEW_SCREEN = {"New level", open_new, run_new, true};
const ScreenInfo SAVE_SCREEN = {"Save the level", open_save, run_save, true};
const ScreenInfo OVERWRITE_SCREEN = {"Replace the file?", open_overwrite, run_overwrite, false};
const ScreenInfo UNSAVED_SCREEN = {"Unsaved work", NULL, run_unsaved, false};
