#include "game/level/goals.h"

bool goals_read(Goals *goals, Text *text)
{
    do {
        Cell cell = {0, 0};
        if (!text_int(text, "the cell's x", 0, FF_MAX_SIDE - 1, &cell.x) ||
            !text_int(text, "the cell's y", 0, FF_MAX_SIDE - 1, &cell.y))
            return false;
        if (goals_find(goals, cell) >= 0)
            return text_fail(text, "the cell %d %d is named twice; keep one", cell.x, cell.y);
        if (goals->count == GOALS_MAX)
            return text_fail(text, "a line holds at most %d cells; remove some", GOALS_MAX);
        goals->cells[goals->count++] = cell;
    } while (text->cursor < text->length);
    return true;
}

bool goals_check(const Goals *goals, int width, int height, Text *text, int line)
{
    for (int i = 0; i < goals->count; i++)
        if (goals->cells[i].x >= width || goals->cells[i].y >= height)
            return text_fail_at(text, line, 1,
                                "the cell %d %d lies outside the level, which is %d by %d; count "
                                "from 0 0 at the top left",
                                goals->cells[i].x, goals->cells[i].y, width, height);
    return true;
}

void goals_write(const Goals *goals, const char *key, FILE *file)
{
    if (goals->count == 0)
        return;
    fputs(key, file);
    for (int i = 0; i < goals->count; i++)
        fprintf(file, "%s%d %d", i == 0 ? " " : "  ", goals->cells[i].x, goals->cells[i].y);
    fputc('\n', file);
}
