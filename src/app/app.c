#include "app/app.h"

#include "app/display.h"
#include "app/frame.h"
#include "app/modes/play.h"
#include "app/screens/screens.h"
#include "os/signals.h"
#include "os/system.h"

/* The game plays without either. */
static void open_sound_and_gamepads(App *app)
{
    app->sound = sound_open();
    app->gui.sound = app->sound;
    sound_set_volume(app->sound, (float)app->store.settings.volume / 100);
    if (SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) != 0)
        notices_warn(&app->notices, "Gamepads cannot be used: %s", SDL_GetError());
}

static void update_window(App *app, Display *display)
{
    Settings *settings = &app->store.settings;
    Problem problem;
    if (!display_set_full_screen(display, settings->full_screen, &problem)) {
        settings->full_screen = display->full_screen;
        notices_report(&app->notices, &problem);
    }
    /* Only where there is something to type, so that a held key brings up no accent menu. */
    const bool types = SCREENS[screens_top(app)]->types;
    if (types && !SDL_IsTextInputActive())
        SDL_StartTextInput();
    else if (!types && SDL_IsTextInputActive())
        SDL_StopTextInput();

    char title[TITLE_SIZE];
    app_title(app, title);
    display_set_title(display, title);
    display_set_cursor(display, !app->input.pad_in_use, play_is_aiming(app));
}

static void sleep_until(double due)
{
    const double left = due - app_clock();
    if (left > 0)
        SDL_Delay((Uint32)ceil(left * 1000));
}

static bool loop(App *app, Display *display, Problem *problem)
{
    double last = app_clock();
    double due = last;
    while (display_fit(display, problem)) {
        const double now = app_clock();
        app->input.pixels_per_point = display->pixels_per_point;
        app_frame(app, &display->canvas, (float)(now - last));
        last = now;
        if (app->finished)
            return true;
        if (app->input.happened.device_reset)
            display_drop_texture(display);

        const double drawn = app_clock();
        display_present(display);
        if (!display->accelerated) /* otherwise most of that is waiting for the screen */
            app->draw_seconds += app_clock() - drawn;
        update_window(app, display);
        due = pacer_next_frame(due, app_clock(), display_period(display));
        sleep_until(due);
    }
    app_quit_now(app);
    return false;
}

bool app_run(const AppOptions *options, Problem *problem)
{
    signals_unify_stop();
    char folder[PATH_SIZE];
    App *app = app_create(options, system_data_folder(folder) ? folder : NULL, problem);

    Display display = {0};
    bool ok = app && display_open(&display, options->width, options->height, problem);
    if (ok) {
        open_sound_and_gamepads(app);
        ok = loop(app, &display, problem);
    }
    if (ok && app->recording_lost)
        ok = problem_set(problem, "the recording was not written");
    app_destroy(app);
    display_close(&display);
    SDL_Quit();
    return ok;
}
