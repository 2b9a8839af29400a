#include "cli/clashes.h"

#include <string.h>

#include "os/file.h"

static const Flag OUTPUTS[] = {FLAG_RECORD, FLAG_DUMP, FLAG_SCREENSHOT};
enum { OUTPUT_COUNT = sizeof OUTPUTS / sizeof *OUTPUTS };

static const char *output_path(const Options *options, Flag flag)
{
    return flag == FLAG_RECORD ? options->game.record
           : flag == FLAG_DUMP ? options->dump
                               : options->screenshot;
}

/* Whether none of the first `count` outputs is that file. */
static bool is_spared(const Options *options, int count, const char *path, Problem *problem)
{
    for (int i = 0; path && i < count; i++) {
        const char *output = output_path(options, OUTPUTS[i]);
        if (output && path_same_file(output, path))
            return problem_set(problem,
                               "%s would replace %.500s, which this run also uses; "
                               "give it another name",
                               options_flag_name(OUTPUTS[i]), path);
    }
    return true;
}

static bool spare_input(void *options, const char *input, Problem *problem)
{
    return is_spared(options, OUTPUT_COUNT, input, problem);
}

void clashes_guard(Assets *assets, const Options *options)
{
    assets->guard = (ReadGuard){spare_input, (void *)options};
}

/* Any of the system's may be read, for a character that the others lack. */
static bool is_font_file(const char *path)
{
    char real[PATH_SIZE];
    return path_resolve(real, path) &&
           (path_has_extension(real, ".ttf") || path_has_extension(real, ".otf") ||
            path_has_extension(real, ".ttc"));
}

/* Then it names no file, even if one of that name is there. */
static bool is_shipped(const char *level)
{
    Assets assets;
    assets_find(&assets);
    return assets_shipped_name(&assets, level) != NULL;
}

/* Since a level is all that it writes, another kind of name is a slip, and may be a map's part. */
static bool check_converted(const Options *options, Problem *problem)
{
    const char *path = options->converted;
    if (path_same_file(path, options->game.level) && !is_shipped(options->game.level))
        return problem_set(
            problem, "convert would replace %.500s, which it reads; give the level another name",
            path);
    return !strchr(path_name(path), '.') || path_has_extension(path, ".map") ||
           path_has_extension(path, ".txt") ||
           problem_set(
               problem,
               "convert writes only levels, so it does not write %.500s; end the name in .map",
               path);
}

bool clashes_check(const Options *options, Problem *problem)
{
    for (int i = 0; i < OUTPUT_COUNT; i++) {
        const char *output = output_path(options, OUTPUTS[i]);
        if (output && strcmp(output, "-") == 0)
            return problem_set(problem, "%s takes a file; for standard output, write /dev/stdout",
                               options_flag_name(OUTPUTS[i]));
        if (output && is_font_file(output))
            return problem_set(problem, "%s would replace the font %.500s; give it another name",
                               options_flag_name(OUTPUTS[i]), output);
        if (!is_spared(options, i, output, problem))
            return false;
    }
    if (options->converted)
        return check_converted(options, problem);
    const AppOptions *game = &options->game;
    return (is_spared(options, OUTPUT_COUNT, game->level, problem) || is_shipped(game->level)) &&
           is_spared(options, OUTPUT_COUNT, game->current, problem) &&
           is_spared(options, OUTPUT_COUNT, game->mission, problem) &&
           is_spared(options, OUTPUT_COUNT, game->replay, problem) &&
           is_spared(options, OUTPUT_COUNT, game->font, problem);
}
