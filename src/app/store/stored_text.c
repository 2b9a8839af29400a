#include "app/store/stored_text.h"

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

/* Reads one line, unless it is neither a keyword's nor the header. */
static bool read_line(const StoredFormat *format, Text *text, void *into, bool *has_header)
{
    const char *word = text_key(text);
    const int keyword = names_find(format->keywords, word);
    if (keyword >= 0) {
        format->read_line(into, keyword, text);
        return text_line_end(text);
    }
    if (text_equal(word, "floodwall") && read_header(format, text))
        return *has_header = true;
    return word[0] == '#';
}

bool stored_read(const StoredFormat *format, Text *text, void *into)
{
    bool has_header = false;
    for (bool first = true; text_next_filled_line(text); first = false) {
        char list[256];
        if (!read_line(format, text, into, &has_header) && !first)
            text_fail(text, "a line of %s begins with %s", format->kind,
                      names_list(format->keywords, list, sizeof list));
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

Difficulty stored_difficulty(Text *text)
{
    int row = DIFFICULTY_NORMAL;
    text_choice(text, "the difficulty", (Names)NAMES_OF(DIFFICULTIES, DIFFICULTY_COUNT), &row);
    return (Difficulty)row;
}
