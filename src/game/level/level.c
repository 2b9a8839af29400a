#include "game/level/level.h"

#include <stdlib.h>
#include <string.h>

static bool no_memory(Level *level, Problem *problem)
{
    problem_set(problem, "not enough memory for a level of %d by %d cells; try a smaller one",
                level->width, level->height);
    level_free(level);
    return false;
}

bool level_create(Level *level, int width, int height, Terrain fill, Problem *problem)
{
    *level = (Level){0};
    if (width < 1 || height < 1 || width > LEVEL_MAX_SIDE || height > LEVEL_MAX_SIDE) {
        problem_set(problem, "a level of %d by %d cells is not possible; each side is 1 to %d",
                    width, height, LEVEL_MAX_SIDE);
        return false;
    }
    level->width = width;
    level->height = height;
    level->cells = malloc(level_area(level));
    if (!level->cells)
        return no_memory(level, problem);
    memset(level->cells, (int)fill, level_area(level));
    return true;
}

bool level_copy(Level *copy, const Level *level, Problem *problem)
{
    const size_t area = level_area(level);
    *copy = *level;
    copy->cells = malloc(area);
    copy->current = level->current ? malloc(area) : NULL;
    if (!copy->cells || (level->current && !copy->current))
        return no_memory(copy, problem);
    memcpy(copy->cells, level->cells, area);
    if (level->current)
        memcpy(copy->current, level->current, area);
    return true;
}

void level_free(Level *level)
{
    free(level->cells);
    free(level->current);
    *level = (Level){0};
}

bool level_find(const Level *level, Terrain terrain, Cell *cell)
{
    const uint8_t *found = memchr(level->cells, (int)terrain, level_area(level));
    if (found)
        *cell = level_cell(level, (size_t)(found - level->cells));
    return found != NULL;
}
