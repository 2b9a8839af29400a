#include "app/frame.h"

#include <stdlib.h>
#include <time.h>

#include "app/numbered_path.h"
#include "app/play.h"
#include "app/scene_setup.h"
#include "game/save.h"
#include "game/text_values.h"
#include "view/picture.h"

enum { USEFUL_THREADS_MAX = 8 };

#define LONGEST_FRAME 0.1F /* seconds; animations take a longer one as this long */

double app_clock(void)
{
    return (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

static bool start_engine(App *app, Problem *problem)
{
    const AppOptions *options = app->options;
    const int threads =
        options->threads > 0 ? options->threads : min_int(SDL_GetCPUCount(), USEFUL_THREADS_MAX);
    /* Without the threads it is the same game, on one. */
    app->engine =
        (Engine){threads > 1 ? ff_pool_create(threads) : NULL, options->kernel, app_clock};
    app->fonts = fonts_open(options->font, problem);
    app->gui = (Gui){.ui.fonts = app->fonts, .input = &app->input, .dragging = GUI_NOTHING};
    if (!app->fonts)
        return false;
    app->view = view_create(app->fonts);
    return app->view || problem_set(problem, "not enough memory to draw the game");
}

static void plan_first_trip(App *app)
{
    const AppOptions *options = app->options;
    if (options->replay) {
        travel_to_replay(app, options->replay);
        text_copy(app->trip.level, PATH_SIZE, options->level ? options->level : "");
    } else if (options->play) {
        const Mode mode = options->setup.mode;
        travel_to_level(app, options->level ? options->level : assets_default_level(mode), mode);
        app->trip.setup.difficulty = options->setup.difficulty;
        app->trip.setup.enemies = options->setup.enemies;

    } else {
        travel_to(app, TRIP_TITLE);
    }
    app->trip.bot = options->bot;
    text_copy(app->trip.current, PATH_SIZE, options->current ? options->current : "");
}

App *app_create(const AppOptions *options, const char *folder, Problem *problem)
{
    App *app = calloc(1, sizeof *app);
    if (!app) {
        problem_set(problem, "not enough memory to start the game");
        return NULL;
    }
    app->options = options;
    app->random.state = SDL_GetPerformanceCounter() ^ (uint64_t)time(NULL);
    assets_find(&app->assets);
    store_open(&app->store, folder, &app->notices);
    input_init(&app->input, &app->store.settings.bindings);
    plan_first_trip(app);
    if ((!options->record || save_check(options->record, problem)) && start_engine(app, problem) &&
        travel_depart(app, problem))
        return app;
    app_destroy(app);
    return NULL;
}

void app_destroy(App *app)
{
    if (!app)
        return;
    scene_destroy(app->scene);
    scene_destroy(app->parked);
    catalogue_free(&app->desk.catalogue);
    input_close(&app->input);
    sound_close(app->sound);
    if (app->view)
        view_destroy(app->view);
    if (app->fonts)
        fonts_close(app->fonts);
    ff_pool_destroy(app->engine.pool);
    free(app);
}

void app_quit_now(App *app)
{
    Problem problem;
    editor_rescue(app);
    app->trip = (Trip){.to = TRIP_QUIT, .discard = true};
    travel_depart(app, &problem);
}

static void heed_happenings(App *app)
{
    const Happenings *happened = &app->input.happened;
    if ((happened->focus_lost || happened->pad.lost) && screens_top(app) == SCREEN_PLAY) {
        app->scene->frozen = true;
        app->hands = (Hands){0};
    }
    if (happened->pad.plugged || happened->pad.unplugged)
        notices_say(&app->notices, "Gamepad %s", happened->pad.plugged ? "connected" : "unplugged");
    if (happened->dropped[0])
        travel_to_file(app, happened->dropped);
}

/* A letter that is being typed, or a key that is being bound, means nothing else. */
static bool pressed_anywhere(const App *app, Action action)
{
    const SDL_Scancode key = app->input.now.key;
    const bool function_key = key >= SDL_SCANCODE_F1 && key <= SDL_SCANCODE_F12;
    return input_pressed(&app->input, action) && !app->desk.awaiting_key &&
           (function_key || !app->gui.typing);
}

static void heed_global_keys(App *app)
{
    if (pressed_anywhere(app, ACTION_TIMINGS))
        app->timings = !app->timings;
    if (pressed_anywhere(app, ACTION_FULL_SCREEN)) {
        app->store.settings.full_screen = !app->store.settings.full_screen;
        store_save_settings(&app->store);
    }
    if (pressed_anywhere(app, ACTION_HELP) && screens_top(app) == SCREEN_HELP)
        screens_close(app);
    else if (pressed_anywhere(app, ACTION_HELP))
        screens_open(app, SCREEN_HELP);
}

static void take_screenshot(App *app, const Canvas *canvas)
{
    char wanted[PATH_SIZE];
    char path[PATH_SIZE];
    Problem problem;
    if (!store_prepare(&app->store, STORE_SCREENSHOTS, "floodwall.png", wanted) ||
        !numbered_path_unused(path, wanted, 1))
        return;
    if (picture_save(path, canvas->pixels, canvas->width, canvas->height, canvas->stride, &problem))
        notices_say(&app->notices, "Saved as %s", path);
    else
        notices_report(&app->notices, &problem);
}

static void draw_notices(const App *app)
{
    const Gui *gui = &app->gui;
    const bool in_game = screens_top(app) == SCREEN_PLAY;
    float top = in_game ? camera_stage(&app->scene->camera).y / gui->ui.scale + 44 : 16;
    for (int i = 0; i < app->notices.count; i++) {
        const Notice *notice = &app->notices.items[i];
        const char *text = notice->message.text;
        const float width = fminf(gui_text_width(gui, TYPE_BODY, text) + 4, 640);
        const float height = gui_paragraph_height(gui, width, TYPE_BODY, text);
        const Box words = {(gui->width - width) / 2, top + 10, width, height};
        const Box card = layout_padded(box_inset(words, -10), -8);
        theme_panel(&gui->ui, gui_pixels(gui, card));
        if (notice->trouble)
            gui_outline(gui, card, 12, 2, COLOUR_DANGER);
        gui_paragraph(gui, words, TYPE_BODY, COLOUR_TEXT, ALIGN_LEFT, text);
        top += card.h + 8;
    }
}

/* The system's pointer is hidden while a gamepad is in use. */
static void draw_pad_pointer(const App *app)
{
    static const Vec2 SHAPE[] = {{0, 0}, {15, 13}, {7, 14}, {1, 20}};
    enum { CORNERS = sizeof SHAPE / sizeof SHAPE[0] };
    const Input *input = &app->input;
    const Ui *ui = &app->gui.ui;
    if (!input->pad_in_use || !input->pad_points || !input->pointer_inside)
        return;
    Vec2 corners[CORNERS];
    for (int i = 0; i < CORNERS; i++)
        corners[i] = vec_step(input->pointer, SHAPE[i], ui->scale);
    for (int i = 0; i < CORNERS; i++)
        canvas_line(ui->canvas, corners[i], corners[(i + 1) % CORNERS], 3 * ui->scale,
                    COLOUR_BLACK);
    canvas_polygon(ui->canvas, corners, CORNERS, COLOUR_WHITE);
}

void app_frame(App *app, const Canvas *canvas, float seconds)
{
    Input *input = &app->input;
    app->seconds = fminf(seconds, LONGEST_FRAME);
    input->pad_points = play_uses_pointer(app);
    input_gather(input, app->seconds, (Vec2){(float)canvas->width, (float)canvas->height});
    const float setting = (float)app->store.settings.ui_scale / 100;
    gui_fit(&app->gui, canvas, theme_scale(canvas->width, canvas->height, setting));
    const bool screenshot = pressed_anywhere(app, ACTION_SCREENSHOT);
    heed_happenings(app);
    heed_global_keys(app);
    play_advance(app);

    const double began = app_clock();
    play_draw(app);
    screens_run(app);
    if (screenshot)
        take_screenshot(app, canvas);
    notices_advance(&app->notices, app->seconds);
    draw_notices(app);
    draw_pad_pointer(app);
    app->draw_seconds = app_clock() - began;

    Problem problem;
    if (input->happened.closed)
        travel_to(app, TRIP_QUIT);
    if (input->happened.quit && !input->happened.closed)
        app_quit_now(app);
    else if (!travel_depart(app, &problem))
        notices_report(&app->notices, &problem);
}

void app_title(App *app, char title[TITLE_SIZE])
{
    const Scene *scene = app->scene;
    const Screen screen = screens_top(app);
    const char *level = scene->role == ROLE_DEMO     ? ""
                        : scene->role == ROLE_EDITOR ? app->editor.name
                                                     : scene->level.name;
    const char *state = screen == SCREEN_PLAY && scene->frozen ? "Paused" : SCREENS[screen]->name;
    snprintf(title, TITLE_SIZE, "Floodwall%s%s%s%s%s", level[0] ? " - " : "", level,
             editor_has_unsaved_work(app) ? "*" : "", state[0] ? " - " : "", state);
}
