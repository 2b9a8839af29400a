#include "cli/actions.h"

#include <stdarg.h>

#include "base/text_values.h"
#include "os/atomic_file.h"
#include "os/system.h"
#include "view/screenshot.h"

enum { DEFAULT_THREADS_MAX = 8 };

void tell(const char *format, ...)
{
    char message[2 * sizeof(Problem)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    text_clean(message);
    fprintf(stderr, "floodwall: %s\n", message);
}

int tell_problem(const Problem *problem)
{
    tell("%s", problem->text);
    return EXIT_BAD_INPUT;
}

int thread_count(const Options *options)
{
    const int given = options->game.threads;
    return given ? given : min_int(system_processor_count(), DEFAULT_THREADS_MAX);
}

bool agrees_with_replay(const Options *options, const Setup *recorded)
{
    const Setup *asked = &options->game.setup;
    const bool differs[FLAG_COUNT] = {[FLAG_MODE] = asked->mode != recorded->mode,
                                      [FLAG_DIFFICULTY] = asked->difficulty != recorded->difficulty,
                                      [FLAG_SEED] = asked->seed != recorded->seed,
                                      [FLAG_ENEMIES] = asked->enemies != recorded->enemies,
                                      [FLAG_RULES] = asked->rules != recorded->rules};
    for (int flag = 0; flag < FLAG_COUNT; flag++) {
        if (options->given[flag] && differs[flag]) {
            tell("%s disagrees with %s; leave it out, or change the line in the recording",
                 options_flag_name((Flag)flag), options->game.replay);
            return false;
        }
    }
    return true;
}

ff_grid *grid_of_level(const Level *level, bool level_ground)
{
    ff_grid *grid = ff_grid_create(level->width, level->height);
    for (int y = 0; grid && y < level->height; y++) {
        uint8_t costs[LEVEL_MAX_SIDE];
        for (int x = 0; x < level->width; x++) {
            const Terrain terrain = level_terrain(level, (Cell){x, y});
            const bool levelled = level_ground && terrain_walkable(terrain);
            costs[x] = levelled ? FF_COST_GROUND : level_cost(level, (Cell){x, y});
        }
        if (ff_grid_set_row(grid, y, costs) != FF_OK) {
            ff_grid_destroy(grid);
            grid = NULL;
        }
    }
    return grid;
}

bool check_screenshot(const Options *options, Problem *problem)
{
    if (!options->screenshot)
        return true;
    Fonts *fonts = fonts_open(options->game.font, problem);
    if (!fonts)
        return false;
    fonts_close(fonts);
    return atomic_file_check(options->screenshot, problem);
}

bool save_screenshot(const Options *options, const World *world, unsigned overlays, bool field_only,
                     Problem *problem)
{
    const ScreenshotOptions shot = {.width = options->game.width,
                                    .height = options->game.height,
                                    .overlays = overlays,
                                    .font = options->game.font,
                                    .whole_level = field_only,
                                    .field_only = field_only};
    return screenshot_save(world, &shot, options->screenshot, problem);
}
