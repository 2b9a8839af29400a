#include "cli/actions.h"

#include <stdarg.h>

#include <SDL.h>

#include "game/save.h"
#include "game/text_values.h"
#include "view/screenshot.h"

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
    return given ? given : clamp_int(SDL_GetCPUCount(), 1, FF_MAX_THREADS);
}

ff_grid *grid_of_level(const Level *level, bool level_ground)
{
    ff_grid *grid = ff_grid_create(level->width, level->height);
    for (int y = 0; grid && y < level->height; y++) {
        uint8_t costs[LEVEL_MAX_SIDE];
        for (int x = 0; x < level->width; x++) {
            const Terrain terrain = level_terrain(level, (Cell){x, y});
            const bool levelled = level_ground && terrain_walkable(terrain);
            costs[x] = TERRAINS[levelled ? TERRAIN_GROUND : terrain].cost;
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
    return save_check(options->screenshot, problem);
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
