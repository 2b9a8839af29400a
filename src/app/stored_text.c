#include "app/stored_text.h"

#include <inttypes.h>

/* After the word "floodwall". False if the line is something else, such as a title. */
static bool read_header(const StoredFormat *format, Text *text)
{
    int64_t version = 0;
    if (!text_equal(text_word(text), format->kind))
        return false;
    const char *word = text_word(text);
    if (!word || !text_to_integer(word, &version) || version < 1)
        return false;
    if (version > format->version)
        text_fail(text, "version %" PRId64 " is from a newer Floodwall; this one reads up to %d",
                  version, format->version);
    return true;
}

bool stored_read(const StoredFormat *format, Text *text, void *into)
{
    bool has_header = false;
    int lines = 0;
    while (text_next_line(text)) {
        const char *word = text_word(text);
        if (!word || word[0] == '#')
            continue;
        const bool may_be_title = lines++ == 0;
        const int keyword = names_find(format->keywords, word);
        if (keyword >= 0) {
            format->read_line(into, keyword, text);
            text_line_end(text);
        } else if (text_equal(word, "floodwall") && read_header(format, text)) {
            has_header = true;
        } else if (!may_be_title) {
            char list[256];
            text_fail(text, "a line of %s begins with %s", format->kind,
                      names_list(format->keywords, list, sizeof list));
        }
    }
    if (!has_header)
        text_fail_at(text, 0, 0, "the line \"floodwall %s %d\" is missing", format->kind,
                     format->version);
    return text_close(text);
}

void stored_write_header(const StoredFormat *format, FILE *file)
{
    fprintf(file, "floodwall %s %d\n", format->kind, format->version);
}

int stored_choice(Text *text, const char *what, Names names)
{
    const int row = names_find(names, text_word(text));
    char list[512];
    if (row < 0)
        text_fail(text, "%s should be %s", what, names_list(names, list, sizeof list));
    return row;
}

Difficulty stored_difficulty(Text *text)
{
    const Names names = NAMES_OF(DIFFICULTIES, DIFFICULTY_COUNT);
    const int row = stored_choice(text, "the difficulty", names);
    return row < 0 ? DIFFICULTY_NORMAL : (Difficulty)row;
}
