#include "app/loading.h"

#include <stdlib.h>

#include "app/scene_setup.h"

#define PATIENCE 0.25 /* seconds for which a frame waits */

/* A level of more cells is sure to take long. Where there are no threads, knowing that beforehand
 * is the only way to get the bar on the screen. */
enum { QUICK_CELLS_MAX = 2048 * 2048, NAP_MILLISECONDS = 10 };

static void plan(void *context)
{
    App *app = context;
    Loading *loading = &app->loading;
    loading->failed = !scene_plan(app, loading->scene, &loading->transition, &loading->problem);
}

static void start(void *context)
{
    App *app = context;
    Loading *loading = &app->loading;
    Engine engine = app->engine;
    engine.stage = &loading->stage;
    loading->failed = !scene_start(loading->scene, &engine, &loading->problem);
    loading->started = true;
}

/* True if the job is over, and what it wrote may be read. */
static bool collect(Loading *loading)
{
    if (!job_is_done(loading->job))
        return false;
    job_finish(loading->job);
    loading->job = NULL;
    return true;
}

/* Until there is a window, there is nothing to keep alive. */
static bool run_patiently(App *app, void (*step)(void *context))
{
    if (!app->scene) {
        step(app);
        return true;
    }
    const double began = app->engine.clock();
    app->loading.job = job_start(step, app);
    while (!job_is_done(app->loading.job) && app->engine.clock() - began < PATIENCE)
        job_wait(app->loading.job, NAP_MILLISECONDS);
    return collect(&app->loading);
}

bool loading_begin(App *app, const Transition *transition)
{
    Loading *loading = &app->loading;
    *loading = (Loading){.scene = calloc(1, sizeof(Scene)), .transition = *transition};
    if (!loading->scene) {
        problem_set(&loading->problem, "not enough memory to start a game");
        return loading->failed = true;
    }
    if (!run_patiently(app, plan))
        return false;
    return loading->failed ||
           (level_area(&loading->scene->level) <= QUICK_CELLS_MAX && run_patiently(app, start));
}

bool loading_advance(App *app)
{
    Loading *loading = &app->loading;
    if (!collect(loading))
        return false;
    if (loading->failed || loading->started)
        return true;
    /* Without threads the job blocks, so one frame first shows what it is waiting for. */
    if (loading->stage == MAKING_LEVEL)
        loading->stage = MAKING_BOARD;
    else
        loading->job = job_start(start, app);
    return false;
}

Scene *loading_take(App *app, Problem *problem)
{
    Loading *loading = &app->loading;
    Scene *scene = loading->scene;
    loading->scene = NULL;
    if (!loading->failed)
        return scene;
    *problem = loading->problem;
    scene_destroy(scene);
    return NULL;
}

void loading_abandon(App *app)
{
    job_finish(app->loading.job);
    scene_destroy(app->loading.scene);
    app->loading = (Loading){0};
}
