#include <inttypes.h>
#include <string.h>

#include "game/level/level_rows.h"
#include "game/mission/mission_file.h"
#include "game/session/command_text.h"
#include "game/session/recording.h"
#include "os/atomic_file.h"
#include "os/file.h"

/* Always with a slash, so that it cannot be taken for a shipped name. */
static void write_file_name(FILE *file, const char *key, const char *recording, const char *path)
{
    char name[PATH_SIZE];
    const bool fits =
        path_from(name, recording, path) && (path_has_folder(name) || path_join(name, ".", name));
    text_write_path(file, key, fits ? name : path);
}

static void write_header(const Recording *recording, const char *path, FILE *file)
{
    const LevelSource *source = &recording->source;
    const Setup *setup = &recording->setup;
    fprintf(file, "floodwall recording %d\nrules %d\n", RECORDING_VERSION, setup_rules(setup));
    if (source->shipped)
        text_write_path(file, "level", source->level);
    else if (source->level[0])
        write_file_name(file, "level", path, source->level);
    if (source->current[0])
        write_file_name(file, "current", path, source->current);
    if (recording->level_hash)
        fprintf(file, "level-hash %016" PRIx64 "\n", recording->level_hash);
    fprintf(file, "mode %s\ndifficulty %s\nseed %" PRIu64 "\nenemies %d\n", MODE_NAMES[setup->mode],
            DIFFICULTIES[setup->difficulty].name, setup->seed, setup->enemies);
    if (setup_is_mission(setup))
        mission_write(&setup->mission, "mission ", file);
}

static void write_level(const Level *level, FILE *file)
{
    text_write_name(file, "name", level->name);
    fprintf(file, "terrain %d %d\n", level->width, level->height);
    level_write_rows(level, file);
    goals_write(&level->goals, GOALS_KEY, file);
    goals_write(&level->threats, THREATS_KEY, file);
    if (!level->current)
        return;
    fputs("bands\n", file);
    for (size_t i = 0; i < level_area(level); i++) {
        fputc("0123456789abcdef"[level->current[i]], file);
        if (level_cell(level, i).x == level->width - 1)
            fputc('\n', file);
    }
}

static void write_commands(const Recording *recording, FILE *file)
{
    for (size_t i = 0; i < recording->count; i++) {
        fprintf(file, "%" PRId32 " ", recording->commands[i].tick);
        command_write(&recording->commands[i].command, file);
        fputc('\n', file);
    }
    fprintf(file, "%" PRId64 " end", recording->end_tick);
    if (recording->end_hash)
        fprintf(file, " %016" PRIx64, recording->end_hash);
    fputc('\n', file);
}

bool recording_save(const Recording *recording, const char *path, Problem *problem)
{
    AtomicFile save;
    if (!atomic_file_begin(&save, path, problem))
        return false;
    write_header(recording, path, save.file);
    if (recording->level.cells)
        write_level(&recording->level, save.file);
    fputc('\n', save.file);
    write_commands(recording, save.file);
    return atomic_file_finish(&save, problem);
}
