#include "game/level/level_rows.h"

enum { COSTS_IN_A_LINE = 2048 }; /* so that a line stays within TEXT_LINE_MAX */

bool level_check_row_width(Text *text, int count, int width)
{
    return count == width ||
           text_fail_at(text, text->line_number, min_int(count, width) + 1,
                        "this row has %d cells, but the header says width %d; make them agree",
                        count, width);
}

bool level_put_row(Level *level, int y, const CellValue *cells, int count, Text *text)
{
    const size_t first = level_index(level, (Cell){0, y});
    for (int x = 0; x < count; x++)
        if (!level_put(level, first + (size_t)x, cells[x]))
            return text_fail(text, "not enough memory for the level's costs; try a smaller one");
    return true;
}

bool level_read_row(Level *level, int y, Text *text)
{
    const Alphabet alphabet = alphabet_make(NULL);
    CellValue cells[TEXT_LINE_MAX];
    int count = 0;
    return alphabet_decode(&alphabet, text, cells, &count) &&
           level_check_row_width(text, count, level->width) &&
           level_put_row(level, y, cells, count, text);
}

static bool next_costs_line(Text *text, Cell cell)
{
    const bool found = text_next_filled_line(text);
    return (found && text_equal(text_key(text), LEVEL_COSTS_KEY)) ||
           text_fail_at(text, text->line_number + !found, 1,
                        "the * at %d,%d has no cost; add one for each * on lines that begin "
                        "with \"" LEVEL_COSTS_KEY "\"",
                        cell.x, cell.y);
}

bool level_read_costs(Level *level, Text *text)
{
    text->cursor = text->length;
    for (size_t i = 0; level->costs && i < level_area(level); i++) {
        int64_t cost = 0;
        if (level->cells[i] != TERRAIN_HEAVY || level->costs[i] != 0)
            continue;
        if ((text->cursor == text->length && !next_costs_line(text, level_cell(level, i))) ||
            !text_integer(text, "the cost", 1, FF_COST_IMPASSABLE, &cost))
            return false;
        level_put(level, i, cell_value_of_cost((uint8_t)cost));
    }
    level_trim_costs(level);
    return text_line_end(text);
}

static void write_costs(const Level *level, int y, FILE *file)
{
    char line[4 * COSTS_IN_A_LINE];
    size_t used = 0;
    for (int x = 0; x < level->width; x++) {
        if (level_terrain(level, (Cell){x, y}) == TERRAIN_HEAVY) {
            const int cost = level_cost(level, (Cell){x, y});
            line[used++] = ' ';
            for (int unit = cost < 100 ? 10 : 100; unit > 0; unit /= 10)
                line[used++] = (char)('0' + cost / unit % 10);
        }
        if (used > 0 && (x == level->width - 1 || used + 4 > sizeof line)) {
            fprintf(file, LEVEL_COSTS_KEY "%.*s\n", (int)used, line);
            used = 0;
        }
    }
}

void level_write_rows(const Level *level, FILE *file)
{
    char row[LEVEL_MAX_SIDE + 1];
    for (int y = 0; y < level->height; y++) {
        for (int x = 0; x < level->width; x++)
            row[x] = TERRAINS[level_terrain(level, (Cell){x, y})].letter;
        row[level->width] = '\n';
        fwrite(row, 1, (size_t)level->width + 1, file);
    }
    for (int y = 0; level->costs && y < level->height; y++)
        write_costs(level, y, file);
}
