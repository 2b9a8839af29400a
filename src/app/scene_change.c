#include "app/state/transition.h"

#include "app/modes/roles.h"
#include "app/scene_setup.h"
#include "app/state/state.h"
#include "app/store/numbered_path.h"
#include "base/text_values.h"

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

static bool is_recording(const char *path)
{
    Recording recording;
    Problem problem;
    if (path_has_extension(path, ".rec") || path_has_extension(path, ".map"))
        return path_has_extension(path, ".rec");
    const bool loaded = recording_load(&recording, path, &problem);
    recording_free(&recording);
    return loaded;
}

void transition_to_file(App *app, const char *path)
{
    const Scene *scene = app->scene;
    const bool own_game = scene->role == scene_player_role(scene->setup.mode);
    if (path_names_picture(path)) {
        transition_to(app, own_game ? TRANSITION_AGAIN : TRANSITION_NEW_LEVEL);
        app->transition.width = 64;
        app->transition.height = 40;
        text_copy(app->transition.current, PATH_SIZE, path);
    } else if (is_recording(path)) {
        transition_to_replay(app, path);
    } else {
        transition_to_level(app, path, own_game ? scene->setup.mode : MODE_SURVIVAL);
    }
}

static void save_recording(App *app, Scene *scene)
{
    Problem problem;
    /* A later game takes its name only now, and never one that a file already has. */
    const bool named = scene->record_path[0] ||
                       numbered_path_unused(scene->record_path, app->options->record, 2) ||
                       problem_set(&problem, "the recording's path is too long; shorten it");
    if (!named || !session_save(&scene->session, scene->record_path, &problem)) {
        app->recording_lost = true;
        notices_report(&app->notices, &problem);
    } else if (scene->session.cut_short) {
        notices_warn(&app->notices, "%s ends early: it holds as many commands as a recording can.",
                     scene->record_path);
    }
}

void transition_conclude(App *app, Scene *scene)
{
    /* A game that was left before anything happened does not replace the last run. */
    const bool eventful = scene_world(scene)->tally.score > 0 || scene_is_over(scene);
    if (scene->scored && !scene->concluded && eventful) {
        const Score score = scene_score(scene);
        scene->set_record = store_keep_run(&app->store, &scene->session, &score);
        scene->concluded = true;
    }
    if (scene->recorded)
        save_recording(app, scene);
}

static void leave(App *app, Scene **scene)
{
    if (*scene)
        transition_conclude(app, *scene);
    scene_destroy(*scene);
    *scene = NULL;
}

static void show(App *app, Scene *scene)
{
    app->scene = scene;
    app->controls = (ControlState){0};
    view_reset(app->view);
    screens_reset(app, scene->role == ROLE_DEMO ? SCREEN_TITLE : SCREEN_PLAY);
}

static void return_to_editor(App *app)
{
    if (!app->parked)
        return;
    leave(app, &app->scene);
    show(app, app->parked);
    app->parked = NULL;
    app->overlays = app->editor.overlays;
}

static bool keeps_the_editor(Destination to)
{
    return to == TRANSITION_AGAIN || to == TRANSITION_TRY || to == TRANSITION_TO_EDITOR;
}

static bool must_ask(App *app, const Transition *transition)
{
    return !transition->discard && !keeps_the_editor(transition->to) &&
           editor_has_unsaved_work(app);
}

static void arrive(App *app, Scene *scene, const Transition *transition)
{
    const bool again = transition->to == TRANSITION_AGAIN && app->scene->role == scene->role;
    if (transition->to == TRANSITION_TRY) {
        app->parked = app->scene;
        app->scene = NULL;
        app->editor.overlays = app->overlays;
    } else if (!keeps_the_editor(transition->to)) {
        leave(app, &app->parked);
    }
    /* The title's game starts again and again, behind whatever menu is open. */
    const bool unnoticed = again && scene->role == ROLE_DEMO;
    leave(app, &app->scene);
    app->scene = scene;
    if (unnoticed)
        view_reset(app->view);
    else
        show(app, scene);

    if (scene->recorded && app->games_recorded++ == 0)
        text_copy(scene->record_path, PATH_SIZE, app->options->record);
    if (scene->session.caveat)
        notices_warn(&app->notices, "%s", scene->session.caveat);
    if (!again)
        app->overlays = app->options->overlays;
    /* A file may be dropped on the window while another has the keyboard. */
    scene->frozen = app->input.focus_elsewhere && scene->role == ROLE_SURVIVAL;
    if (!unnoticed)
        notices_drop_news(&app->notices);
    ROLES[scene->role]->begin(app, again);
}

bool transition_depart(App *app, Problem *problem)
{
    const Transition transition = app->transition;
    app->transition.slow = false;
    app->transition.to = transition.slow ? transition.to : TRANSITION_NONE;
    if (transition.to == TRANSITION_NONE || transition.slow)
        return true;
    if (transition.to == TRANSITION_TO_EDITOR) {
        return_to_editor(app);
        return true;
    }
    /* Made before anything is asked or let go, since its file may be bad. */
    Scene *scene =
        transition.to == TRANSITION_QUIT ? NULL : scene_for_transition(app, &transition, problem);
    if (transition.to != TRANSITION_QUIT && !scene)
        return false;

    if (must_ask(app, &transition)) {
        scene_destroy(scene);
        return_to_editor(app);
        app->held_up = transition;
        screens_reset(app, SCREEN_PLAY);
        screens_open(app, SCREEN_UNSAVED);
    } else if (scene) {
        arrive(app, scene, &transition);
    } else {
        leave(app, &app->scene);
        leave(app, &app->parked);
        app->finished = true;
    }
    return true;
}
