#include "app/state/transition.h"

#include "base/text_values.h"
#include "load/any_level.h"

enum { SEEDS = 1000000 }; /* few enough to read out to a friend */

uint64_t scene_seed(App *app)
{
    if (app->options->seed_given)
        return app->options->setup.seed;
    return (uint64_t)random_below(&app->random, SEEDS);
}

void transition_to(App *app, Destination to)
{
    app->transition = (Transition){.to = to};
}

void transition_to_level(App *app, const char *level, Mode mode)
{
    app->transition = (Transition){.to = TRANSITION_LEVEL,
                                   .setup = {.mode = mode,
                                             .difficulty = app->store.settings.difficulty,
                                             .seed = scene_seed(app),
                                             .rules = app->options->setup.rules}};
    text_copy(app->transition.level, PATH_SIZE, level);
}

void transition_to_replay(App *app, const char *path)
{
    transition_to(app, TRANSITION_REPLAY);
    text_copy(app->transition.replay, PATH_SIZE, path);
}

void transition_to_mission(App *app, const char *name)
{
    transition_to_level(app, name, MODE_SURVIVAL);
    app->transition.to = TRANSITION_MISSION;
    app->transition.screen = SCREEN_BRIEFING;
    app->transition.setup.rules = 0; /* older rules, chosen for survival, may have no missions */
}

void transition_to_campaign(App *app, int number)
{
    transition_to_mission(app, campaign_key(number).text);
}

void transition_to_menu(App *app, Screen screen)
{
    app->transition = (Transition){.to = TRANSITION_TITLE, .screen = screen};
}

static bool begins_a_mission(Text *text)
{
    return text_equal(text_key(text), "floodwall") && text_equal(text_word(text), "mission");
}

/* By its first lines alone, so that a faulty one is told what is wrong with it as a mission. */
static bool is_mission(const char *path)
{
    Text text;
    Problem problem;
    if (path_has_extension(path, ".mission"))
        return true;
    if (!assets_check_not_stream(path, &problem) || !text_open(&text, path, SIZE_MAX, &problem))
        return false;
    const bool announced = text_skip_title(&text, begins_a_mission);
    text_close(&text);
    return announced;
}

static bool is_recording(const char *path)
{
    Recording recording;
    Problem problem;
    if (path_has_extension(path, ".rec") || path_has_extension(path, ".map"))
        return path_has_extension(path, ".rec");
    if (!assets_check_not_stream(path, &problem))
        return false;
    const bool loaded = recording_load(&recording, path, &problem);
    recording_free(&recording);
    return loaded;
}

void transition_to_file(App *app, const char *path)
{
    const Scene *scene = app->scene;
    const bool own_game =
        scene->role == scene_player_role(scene->setup.mode) && !setup_is_mission(&scene->setup);
    if (any_level_is_current(path)) {
        transition_to(app, scene->role == ROLE_EDITOR ? TRANSITION_CURRENT
                           : own_game                 ? TRANSITION_AGAIN
                                                      : TRANSITION_NEW_LEVEL);
        app->transition.width = 64;
        app->transition.height = 40;
        text_copy(app->transition.current, PATH_SIZE, path);
    } else if (is_mission(path)) {
        transition_to_mission(app, path);
    } else if (is_recording(path)) {
        transition_to_replay(app, path);
    } else {
        transition_to_level(app, path, own_game ? scene->setup.mode : MODE_SURVIVAL);
    }
}
