/* Levels as text, in the Moving AI .map format. See docs/formats.md. */
#ifndef GAME_LEVEL_LEVEL_FILE_H
#define GAME_LEVEL_LEVEL_FILE_H

#include "game/level/level.h"
#include "text/reader.h"

/* Both leave `level` empty, and safe to free, when they fail. A level without a `name` line takes
 * the stem of its file's name. A `current` line sets only current_path, to a path that opens from
 * the working folder: assets_load_level reads the picture too. */
bool level_load(Level *level, const char *path, Problem *problem);
bool level_parse(Level *level, const char *name, const void *bytes, size_t size, Problem *problem);

/* Atomic. Writes a `current` line if the level has a current_path. */
bool level_save(const Level *level, const char *path, Problem *problem);

/* For a level inside another file: the current line as row y, and row y as a line. */
bool level_read_row(Level *level, int y, Text *text);
void level_write_row(const Level *level, int y, FILE *file);

#endif
