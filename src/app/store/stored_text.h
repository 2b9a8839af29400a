/* What the stored files have in common as text: a line "floodwall KIND VERSION", and
 * lines that each begin with a keyword. See docs/settings.md. */
#ifndef APP_STORE_STORED_TEXT_H
#define APP_STORE_STORED_TEXT_H

#include "base/text_values.h"
#include "game/world/setup.h"
#include "text/reader.h"

enum { STORED_BYTES_MAX = 4 << 20 };

typedef struct {
    const char *kind;
    int version;
    Names keywords;
    /* Reads the rest of a line that began with that row of `keywords`. */
    void (*read_line)(void *into, int keyword, Text *text);
} StoredFormat;

/* Reads an open text to its end, and closes it. */
bool stored_read(const StoredFormat *format, Text *text, void *into);
void stored_write_header(const StoredFormat *format, FILE *file);

/* From the next word; fails the text if that is no difficulty. */
Difficulty stored_difficulty(Text *text);

#endif
