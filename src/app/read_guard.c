#include "app/read_guard.h"

#include "os/file.h"

static bool is_record(const App *app, const char *path)
{
    return app->options->record && path_same_file(app->options->record, path);
}

static bool refuse(const char *path, Problem *problem)
{
    return problem_set(
        problem, "--record would replace %.500s, which this run also uses; give it another name",
        path);
}

/* The first game's recording then takes a numbered name, as the later ones do. */
static void give_up_record_name(App *app, const char *path)
{
    bool wanted = app->games_recorded == 0;
    app->games_recorded += wanted;
    Scene *const scenes[] = {app->scene, app->parked};
    for (int i = 0; i < 2; i++) {
        if (scenes[i] && scenes[i]->record_path[0] && is_record(app, scenes[i]->record_path)) {
            scenes[i]->record_path[0] = '\0';
            wanted = true;
        }
    }
    if (wanted)
        notices_warn(&app->notices, "%s is in use, so the recording takes a numbered name.", path);
}

/* Until there is a scene, what is read is what the command line asked for. */
static bool allows(void *context, const char *path, Problem *problem)
{
    App *app = context;
    if (!app->scene)
        return !is_record(app, path) || refuse(path, problem);
    if (is_record(app, path))
        give_up_record_name(app, path);
    return assets_check_not_stream(path, problem);
}

/* The settings and the scores are the text files at the top of the player's folder. */
static bool is_stored_text(const Store *store, const char *path)
{
    char real[PATH_SIZE];
    char stored[PATH_SIZE];
    const char *name = path_name(path_resolve(real, path) ? real : path);
    return path_has_extension(name, ".txt") && store_path(store, name, "", stored) &&
           path_same_file(stored, path);
}

bool read_guard_install(App *app, Problem *problem)
{
    const char *record = app->options->record;
    app->assets.guard = (ReadGuard){allows, app};
    return !record || !is_stored_text(&app->store, record) || refuse(record, problem);
}
