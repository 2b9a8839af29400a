/* The rows of a level as text, and the `costs` lines that follow them when some cells are heavy.
 * Level files and recordings both hold them. */
#ifndef GAME_LEVEL_LEVEL_ROWS_H
#define GAME_LEVEL_LEVEL_ROWS_H

#include "game/level/alphabet.h"

#define LEVEL_COSTS_KEY "costs"

/* Fails the text unless the current line, of `count` cells, is as wide as the header says. */
bool level_check_row_width(Text *text, int count, int width);

/* Puts `count` cells at the start of row y. */
bool level_put_row(Level *level, int y, const CellValue *cells, int count, Text *text);

/* The current line, in our own letters, as row y. */
bool level_read_row(Level *level, int y, Text *text);

/* Reads a cost for each * from the lines that come next. Reads nothing if there is no *. */
bool level_read_costs(Level *level, Text *text);

/* Every row, and then the costs. */
void level_write_rows(const Level *level, FILE *file);

#endif
