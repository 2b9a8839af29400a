#include "load/any_level.h"

#include <stdlib.h>
#include <string.h>

#include "game/import/pixels.h"
#include "game/import/table.h"
#include "game/import/tiled/tiled.h"
#include "game/level/level_file.h"
#include "os/file.h"
#include "picture/picture.h"

enum { HEAD_SIZE = 1 << 20 }; /* bytes: a few rows of the widest table */

typedef enum { FORMAT_LETTERS, FORMAT_TABLE, FORMAT_TILED, FORMAT_PICTURE } Format;

static Pixels pixels_of(const Picture *picture)
{
    return (Pixels){picture->width, picture->height, picture->grey, picture->alpha};
}

/* NULL once the text has failed. */
static char *read_all(Text *text, size_t *size)
{
    return text_seek(text, 1) ? text_read_rest(text, SIZE_MAX, size) : NULL;
}

static bool import_picture(Level *level, Text *text, const ImportOptions *options,
                           LevelReport *report)
{
    size_t size = 0;
    char *bytes = read_all(text, &size);
    Picture picture = {0};
    const bool decoded = bytes && picture_parse(&picture, text->name, bytes, size, text->problem);
    free(bytes);
    const bool ok = decoded && pixels_import(level, text->name, pixels_of(&picture), options,
                                             report, text->problem);
    picture_free(&picture);
    return ok;
}

static bool import_table(Level *level, Text *text, char separator, const ImportOptions *options,
                         LevelReport *report)
{
    size_t size = 0;
    char *utf8 = read_all(text, &size);
    const bool ok =
        utf8 &&
        (strlen(utf8) == size ||
         text_fail_at(text, 0, 0, "this is not a text file; save it as plain text, in UTF-8")) &&
        table_import(level, text, utf8, separator, &options->legend, report);
    free(utf8);
    return ok;
}

/* Rows of cells follow these, whatever stands above. Our other formats are named by level_read. */
static bool has_own_header(const char *head)
{
    enum { LINES_MAX = 8 };
    static const char *const FIRST_WORDS[] = {"type octile", "map\n", "map\r", "version 1",
                                              "floodwall recording"};
    for (int line = 0; line < LINES_MAX && *head; line++) {
        head += strspn(head, " \t\r\n");
        for (size_t i = 0; i < sizeof FIRST_WORDS / sizeof FIRST_WORDS[0]; i++)
            if (strncmp(head, FIRST_WORDS[i], strlen(FIRST_WORDS[i])) == 0)
                return true;
        head += strcspn(head, "\r\n");
    }
    return false;
}

/* Sets `separator` for a table. */
static Format format_of(Text *text, char *separator)
{
    size_t size = 0;
    char *head = text_read_rest(text, HEAD_SIZE, &size);
    Format format = FORMAT_LETTERS;
    if (!head)
        return format;
    if (picture_recognise(head, size)) {
        format = FORMAT_PICTURE;
    } else if (strlen(head) < size) {
        /* At once, since a device may never end. */
        text_fail_at(text, 0, 0,
                     "this is not a text file, nor a picture in PNG, BMP, JPEG, PGM or PBM; save "
                     "it as one of those, or as CSV");
    } else if (!has_own_header(head)) {
        *separator = table_separator(text->name, head);
        format = tiled_recognise(head) ? FORMAT_TILED : *separator ? FORMAT_TABLE : FORMAT_LETTERS;
    }
    free(head);
    return format;
}

static void warn_of_idle_flags(Format format, const ImportOptions *options, LevelReport *report)
{
    if (options->solid_count > 0 && format != FORMAT_TILED)
        report_warn(report, "--solid does nothing here, since it is for Tiled maps");
    if (options->threshold > 0 && format != FORMAT_PICTURE)
        report_warn(report, "--threshold does nothing here, since it is for pictures");
    if (options->cell_size > 0 && format != FORMAT_PICTURE)
        report_warn(report, "--cell-size does nothing here, since it is for pictures");
    if (options->legend.count > 0 && format != FORMAT_LETTERS && format != FORMAT_TABLE)
        report_warn(report, "--legend does nothing here, since it is for mazes and tables");
}

static bool read_any(Level *level, Text *text, const ImportOptions *options, LevelReport *report)
{
    char separator = 0;
    const Format format = format_of(text, &separator);
    if (format != FORMAT_PICTURE && !text_lower_limit(text, LEVEL_FILE_MAX))
        return false;
    warn_of_idle_flags(format, options, report);
    if (format == FORMAT_LETTERS) {
        if (text_seek(text, 1))
            level_read(level, text, &options->legend, report);
        return !text->failed;
    }
    report->imported = true;
    const bool ok =
        format == FORMAT_PICTURE ? import_picture(level, text, options, report)
        : format == FORMAT_TABLE
            ? import_table(level, text, separator, options, report)
            : text_seek(text, 1) && tiled_import(level, text, options, report, text->problem);
    path_stem(level->name, sizeof level->name, text->name);
    text_clean(level->name);
    return ok;
}

static bool read_and_close(Level *level, Text *text, const ImportOptions *options,
                           LevelReport *report)
{
    LevelReport found = {0};
    const bool read = read_any(level, text, options ? options : &(ImportOptions){0}, &found);
    if (report)
        *report = found;
    if (text_close(text) && read)
        return true;
    text_clean(text->problem->text);
    level_free(level);
    return false;
}

bool any_level_load(Level *level, const char *path, const ImportOptions *options,
                    LevelReport *report, Problem *problem)
{
    Text text;
    *level = (Level){0};
    return text_open(&text, path, PICTURE_FILE_MAX, problem) &&
           read_and_close(level, &text, options, report);
}

bool any_level_parse(Level *level, const char *name, const void *bytes, size_t size,
                     const ImportOptions *options, LevelReport *report, Problem *problem)
{
    Text text;
    *level = (Level){0};
    return text_open_memory(&text, name, bytes, size, PICTURE_FILE_MAX, problem) &&
           read_and_close(level, &text, options, report);
}

bool any_level_is_current(const char *path)
{
    Picture picture;
    Problem problem;
    if (!path_names_picture(path))
        return false;
    const bool is_map =
        picture_load(&picture, path, &problem) && pixels_look_like_map(pixels_of(&picture));
    picture_free(&picture);
    return !is_map;
}
