/* The pictured lists: levels to play, levels to edit, and recordings to watch. */
#include <stdio.h>
#include <string.h>

#include "app/modes/editor.h"
#include "app/scene/clock_text.h"
#include "app/screens/screens.h"
#include "base/text_values.h"
#include "os/file.h"

#define PAGE_WIDTH 1080.0F
#define CAPTION_HEIGHT 48.0F
#define GAP 12.0F

enum { CAPTION_SIZE = 128, SEED_DIGITS = 18 };

typedef struct {
    char left[CAPTION_SIZE];
    char right[CAPTION_SIZE]; /* beside the name, in gold */
    char tag[CAPTION_SIZE];   /* in a corner of the picture */
} Caption;

typedef struct {
    void (*read)(App *app, Entry *entry, int width, int height);
    Caption (*caption)(const App *app, const Entry *entry);
} Shelf;

static Box preview_box(Box card)
{
    cut_bottom(&card, CAPTION_HEIGHT - 6);
    return box_inset(card, 6);
}

static void draw_tag(const Gui *gui, Box picture, const char *text)
{
    picture = box_inset(picture, 5);
    Box row = cut_bottom(&picture, 22);
    const Box tag = cut_right(&row, fminf(gui_text_width(gui, TYPE_SMALL, text) + 18, row.w));
    gui_box(gui, tag, 6, colour_fade(COLOUR_BACKDROP, 0.88F));
    gui_text(gui, layout_padded(tag, 4), TYPE_SMALL, COLOUR_MUTED, ALIGN_CENTRE, text);
}

static void draw_card(App *app, Box card, const Entry *entry, const Shelf *shelf)
{
    const Gui *gui = &app->gui;
    const Box picture = gui_pixels(gui, preview_box(card));
    if (entry->preview.pixels)
        canvas_blit(gui->ui.canvas, &entry->preview, (int)picture.x, (int)picture.y);
    else
        canvas_rect(gui->ui.canvas, picture, COLOUR_BACKDROP);

    Caption caption = {0};
    if (entry->broken)
        caption = (Caption){.left = "Cannot be read"};
    else if (entry->read)
        caption = shelf->caption(app, entry);
    if (caption.tag[0])
        draw_tag(gui, preview_box(card), caption.tag);
    Box words = layout_padded(cut_bottom(&card, CAPTION_HEIGHT - 3), 12);
    Box name = cut_top(&words, 22);
    gui_text(gui, name, TYPE_STRONG, COLOUR_GOLD, ALIGN_RIGHT, caption.right);
    cut_right(&name, gui_text_width(gui, TYPE_STRONG, caption.right) + 6);
    gui_text(gui, name, TYPE_STRONG, COLOUR_TEXT, ALIGN_LEFT, entry->name);
    gui_text(gui, cut_top(&words, 17), TYPE_SMALL, entry->broken ? COLOUR_DANGER : COLOUR_MUTED,
             ALIGN_LEFT, caption.left);
}

static int shelf_columns(float width)
{
    return width > 780 ? 4 : 3;
}

static float shelf_card_height(float width)
{
    return width / (float)shelf_columns(width) * 0.54F + CAPTION_HEIGHT;
}

/* As tall as its cards need, under a row of 52. */
static Page shelf_page(App *app)
{
    const float width = fminf(PAGE_WIDTH, app->gui.width - 2 * PAGE_MARGIN) - 2 * PAGE_PADDING;
    const float cards = layout_grid_height(app->menu.catalogue.count, shelf_columns(width),
                                           shelf_card_height(width), GAP);
    return page_begin(app, PAGE_WIDTH, PAGE_TRIM + 52 + cards + 1);
}

/* Returns the entry that was chosen, or NULL. */
static const Entry *run_shelf(App *app, Box window, const Shelf *shelf)
{
    Gui *gui = &app->gui;
    const Catalogue *catalogue = &app->menu.catalogue;
    const int columns = shelf_columns(window.w);
    const float card_height = shelf_card_height(window.w);
    const float height = layout_grid_height(catalogue->count, columns, card_height, GAP);
    const Box grid = gui_list_begin(gui, window, height);
    const Entry *chosen = NULL;
    bool has_read = false;
    for (int i = 0; i < catalogue->count; i++) {
        Entry *entry = &catalogue->entries[i];
        const Box card = layout_grid(grid, i, columns, card_height, GAP);
        if (widget_card(gui, card, LOOK_PLAIN).chosen)
            chosen = entry;
        if (!gui_shows(gui, card))
            continue;
        const Box size = gui_pixels(gui, preview_box(card));
        if (!has_read && entry_is_stale(entry, (int)size.w, (int)size.h)) {
            shelf->read(app, entry, (int)size.w, (int)size.h);
            has_read = true;
        }
        draw_card(app, card, entry, shelf);
    }
    gui_list_end(gui, height);
    return chosen;
}

static void read_level(App *app, Entry *entry, int width, int height)
{
    entry_read_level(entry, &app->assets, app->menu.seed, width, height);
}

static Caption size_caption(const App *app, const Entry *entry)
{
    (void)app;
    Caption caption = {0};
    snprintf(caption.left, CAPTION_SIZE, "%s%d × %d", entry->shipped ? "" : "Yours, ", entry->width,
             entry->height);
    return caption;
}

static const Score *best_score(const App *app, const Entry *entry, int rules)
{
    return scores_find(store_scores(&app->store, rules), &entry->key,
                       app->store.settings.difficulty);
}

/* The best under the rules in play; and in the tag, under the latest others that have one. */
static Caption score_caption(const App *app, const Entry *entry)
{
    const int in_play = setup_rules(&app->options->setup);
    Caption caption = size_caption(app, entry);
    for (int rules = RULES_1; rules <= RULES_NEWEST; rules++) {
        const Score *best = best_score(app, entry, rules);
        char points[NUMBER_SIZE];
        if (best && rules == in_play) {
            const size_t used = strlen(caption.left);
            snprintf(caption.left + used, CAPTION_SIZE - used, "  ·  Best: wave %d", best->wave);
            text_thousands(caption.right, best->points);
        } else if (best) {
            snprintf(caption.tag, CAPTION_SIZE, "Rules %d: %s, wave %d", rules,
                     text_thousands(points, best->points), best->wave);
        }
    }
    return caption;
}

static void set_seed(App *app, uint64_t seed)
{
    const Catalogue *catalogue = &app->menu.catalogue;
    app->menu.seed = seed;
    for (int i = 0; i < catalogue->count; i++)
        if (strcmp(catalogue->entries[i].path, LEVEL_RANDOM) == 0)
            catalogue->entries[i].read = false;
}

static void shuffle_seed(App *app)
{
    set_seed(app, scene_seed(app));
    text_box_set_number(&app->menu.text, app->menu.seed, SEED_DIGITS);
}

static void open_levels(App *app)
{
    enum { WIDGETS_ABOVE = 3 };
    catalogue_list_levels(&app->menu.catalogue, &app->assets, &app->store,
                          assets_default_level(MODE_SQUADS));
    shuffle_seed(app);
    screens_layer(app)->place.focus = WIDGETS_ABOVE;
}

static void choose_difficulty(App *app, Box box)
{
    static const char *const LABELS[] = {"Easy", "Normal", "Hard"};
    static const Difficulty ORDER[] = {DIFFICULTY_EASY, DIFFICULTY_NORMAL, DIFFICULTY_HARD};
    int chosen = 0;
    while (chosen < DIFFICULTY_COUNT - 1 && ORDER[chosen] != app->store.settings.difficulty)
        chosen++;
    if (widget_choice(&app->gui, box, LABELS, DIFFICULTY_COUNT, &chosen)) {
        app->store.settings.difficulty = ORDER[chosen];
        store_save_settings(&app->store);
    }
}

static void start_level(App *app, const char *level, Mode mode)
{
    transition_to_level(app, level, mode);
    if (strcmp(level, LEVEL_RANDOM) == 0)
        app->transition.setup.seed = app->menu.seed;
}

static void choose_seed(App *app, Box row)
{
    Gui *gui = &app->gui;
    const Box shuffle = cut_right(&row, 84);
    cut_right(&row, 8);
    const TextBoxResult news = widget_text_box(gui, cut_right(&row, 130), &app->menu.text, "0");
    uint64_t seed = 0;
    if (news != TEXT_BOX_SAME)
        set_seed(app, text_to_unsigned(app->menu.text.text, &seed) ? seed : 0);
    if (news == TEXT_BOX_ENTERED)
        start_level(app, LEVEL_RANDOM, MODE_SURVIVAL);
    if (widget_button(gui, shuffle, "Shuffle", LOOK_PLAIN))
        shuffle_seed(app);
    cut_right(&row, 10);
    gui_text(gui, row, TYPE_SMALL, COLOUR_MUTED, ALIGN_RIGHT, "Seed of the random level");
}

static void run_levels(App *app)
{
    static const Shelf SHELF = {read_level, score_caption};
    Page page = shelf_page(app);
    Box row = cut_row(&page.body, 36, 16);
    choose_difficulty(app, cut_left(&row, 270));
    choose_seed(app, row);
    const Entry *chosen = run_shelf(app, page.body, &SHELF);
    if (chosen)
        start_level(app, chosen->path, MODE_SURVIVAL);
    page_end(app, &page);
}

static void open_for_editing(App *app)
{
    catalogue_list_levels(&app->menu.catalogue, &app->assets, &app->store, NULL);
    set_seed(app, scene_seed(app));
    text_box_set(&app->menu.text, "");
}

static void run_for_editing(App *app)
{
    static const Shelf SHELF = {read_level, size_caption};
    char path[PATH_SIZE];
    Page page = shelf_page(app);
    const TextBoxResult news =
        widget_text_box(&app->gui, cut_row(&page.body, 36, 16), &app->menu.text,
                        "Pick one below, type a name or a path, or drop a file on the window");
    if (news == TEXT_BOX_ENTERED && editor_resolve(app, app->menu.text.text, path))
        start_level(app, path_is_file(path) ? path : app->menu.text.text, MODE_SANDBOX);
    const Entry *chosen = run_shelf(app, page.body, &SHELF);
    if (chosen)
        start_level(app, chosen->path, MODE_SANDBOX);
    page_end(app, &page);
}

static void read_run(App *app, Entry *entry, int width, int height)
{
    catalogue_read_run(&app->menu.catalogue, entry, &app->assets, width, height);
}

static Caption run_caption(const App *app, const Entry *entry)
{
    const int rules = setup_rules(&entry->setup);
    const Scores *scores = store_scores(&app->store, rules);
    const char *file = path_name(entry->path);
    const char *what = strcmp(file, STORE_LAST_RUN) == 0 ? "Last run" : file;
    Caption caption = {0};
    for (int i = 0; i < scores->count; i++) {
        char name[PATH_SIZE];
        store_best_run_name(&scores->best[i], rules, name);
        if (strcmp(name, file) == 0) {
            what = "Best run";
            text_thousands(caption.right, scores->best[i].points);
        }
    }
    if (rules != RULES_NEWEST)
        snprintf(caption.tag, CAPTION_SIZE, "Rules %d", rules);
    snprintf(caption.left, CAPTION_SIZE, "%.40s  ·  %s  ·  %s", what,
             DIFFICULTIES[entry->setup.difficulty].name, clock_text(entry->ticks).text);
    return caption;
}

static void open_recordings(App *app)
{
    catalogue_list_runs(&app->menu.catalogue, &app->store);
}

static void run_recordings(App *app)
{
    static const Shelf SHELF = {read_run, run_caption};
    const bool empty = app->menu.catalogue.count == 0;
    Page page = empty ? page_begin(app, 520, PAGE_TRIM + 70) : shelf_page(app);
    gui_paragraph(&app->gui, cut_top(&page.body, 40), TYPE_BODY, COLOUR_MUTED, ALIGN_LEFT,
                  empty ? "Nothing yet. Play a game: your last run, and your best on each level, "
                          "are kept here to watch. You can also drop a recording on the window."
                        : "Your last run, and your best on each level and difficulty.");
    const Entry *chosen = empty ? NULL : run_shelf(app, page.body, &SHELF);
    if (chosen)
        transition_to_replay(app, chosen->path);
    page_end(app, &page);
}

const ScreenInfo LEVELS_SCREEN = {"Choose a level", open_levels, run_levels, true};
const ScreenInfo OPEN_SCREEN = {"Open a level", open_for_editing, run_for_editing, true};
const ScreenInfo RECORDINGS_SCREEN = {"Recordings", open_recordings, run_recordings, false};
