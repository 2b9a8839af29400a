/* `floodwall convert`: a map of any format, written as an ordinary level. */
#include <string.h>

#include "cli/actions.h"
#include "game/level/level_file.h"
#include "os/file.h"

int run_convert(const Options *options)
{
    Level level;
    LevelSource source;
    Problem problem;
    if (!load_level_argument(options, &level, &source, &problem))
        return tell_problem(&problem);
    const bool saved = level_save(&level, options->converted, &problem);
    if (saved) {
        char summary[LEVEL_SUMMARY_SIZE];
        report_summary(&source.report, &level, summary);
        /* The level itself may be on standard output. */
        const bool to_output = file_stamp(options->converted).kind == PATH_STREAM ||
                               strncmp(options->converted, "/dev/", strlen("/dev/")) == 0;
        FILE *file = to_output ? stderr : stdout;
        text_write_clean(file, options->game.level);
        fprintf(file, ": %s\n", summary);
    }
    level_free(&level);
    return saved ? EXIT_DONE : tell_problem(&problem);
}
