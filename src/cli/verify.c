/* `floodwall verify`: the field against the published lengths of a Moving AI scenario file. */
#include <stdlib.h>

#include "base/text_values.h"
#include "cli/actions.h"
#include "game/level/scenario.h"
#include "load/assets.h"
#include "os/system.h"

/* Each scenario is a field of its own, so the threads share out scenarios rather than cells. */
typedef struct {
    const ff_grid *grid;
    const Scenarios *scenarios;
    ff_kernel kernel;
    size_t workers;
    double *distances;                  /* one for each scenario */
    ff_status statuses[FF_MAX_THREADS]; /* one for each worker */
} Job;

static void measure_share(void *context, size_t worker)
{
    Job *job = context;
    ff_field *field = ff_field_create(job->grid, &(ff_field_options){.kernel = job->kernel});
    ff_status status = field ? FF_OK : FF_ERROR_MEMORY;
    for (size_t i = worker; i < job->scenarios->count && status == FF_OK; i += job->workers) {
        const Scenario *scenario = &job->scenarios->items[i];
        status = ff_field_set_goals(field, &scenario->goal, 1);
        if (status == FF_OK)
            status = ff_field_update(field);
        job->distances[i] = ff_field_distance(field, scenario->start);
    }
    job->statuses[worker] = status;
    ff_field_destroy(field);
}

static ff_status measure(Job *job)
{
    if (!job->grid || !job->distances)
        return FF_ERROR_MEMORY;
    ff_pool *pool = ff_pool_create((int)job->workers);
    ff_pool_run(pool, measure_share, job, job->workers);
    ff_pool_destroy(pool);
    for (size_t worker = 0; worker < job->workers; worker++)
        if (job->statuses[worker] != FF_OK)
            return job->statuses[worker];
    return FF_OK;
}

static int report(const char *path, const Scenarios *scenarios, const double *distances)
{
    size_t failed = 0;
    for (size_t i = 0; i < scenarios->count; i++) {
        const Scenario *scenario = &scenarios->items[i];
        if (scenario_agrees(scenario, distances[i]))
            continue;
        failed++;
        text_write_clean(stdout, path);
        printf(":%d: from %d,%d to %d,%d is %.4f, but the file says %.4f\n", scenario->line,
               scenario->start.x, scenario->start.y, scenario->goal.x, scenario->goal.y,
               distances[i], scenario->length);
    }
    printf("%zu passed, %zu failed\n", scenarios->count - failed, failed);
    return failed ? EXIT_BAD_INPUT : EXIT_DONE;
}

static int verify(const Options *options, const Level *level, const Scenarios *scenarios)
{
    ff_grid *grid = grid_of_level(level, true); /* the published lengths count swamp as ground */
    Job job = {.grid = grid,
               .scenarios = scenarios,
               .kernel = options->game.kernel,
               .workers = (size_t)thread_count(options),
               .distances = calloc(scenarios->count, sizeof(double))};
    if (system_is_terminal(stderr))
        tell("building a field for each of %zu routes", scenarios->count);
    const ff_status measured = measure(&job);
    int status = EXIT_BAD_INPUT;
    if (measured == FF_OK)
        status = report(options->scenarios, scenarios, job.distances);
    else
        tell("%s: %s; try fewer --threads, or a smaller map", options->game.level,
             ff_status_text(measured));
    free(job.distances);
    ff_grid_destroy(grid);
    return status;
}

int run_verify(const Options *options)
{
    const AppOptions *game = &options->game;
    Assets assets;
    Level level;
    Scenarios scenarios = {0};
    Problem problem;
    assets_find(&assets);
    const bool loaded =
        assets_load_level(&assets, game->level, NULL, game->setup.seed, &level, NULL, &problem) &&
        scenarios_load(&scenarios, options->scenarios, &level, &problem);
    const int status = loaded ? verify(options, &level, &scenarios) : tell_problem(&problem);
    scenarios_free(&scenarios);
    level_free(&level);
    return status;
}
