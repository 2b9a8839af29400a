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

static uint8_t *copy_plane(const uint8_t *plane, size_t area)
{
    uint8_t *copy = plane ? malloc(area) : NULL;
    return copy ? memcpy(copy, plane, area) : NULL;
}

bool level_copy(Level *copy, const Level *level, Problem *problem)
{
    const size_t area = level_area(level);
    *copy = *level;
    copy->cells = copy_plane(level->cells, area);
    copy->costs = copy_plane(level->costs, area);
    copy->current = copy_plane(level->current, area);
    if (!copy->cells || (level->costs && !copy->costs) || (level->current && !copy->current))
        return no_memory(copy, problem);
    return true;
}

void level_free(Level *level)
{
    free(level->cells);
    free(level->costs);
    free(level->current);
    *level = (Level){0};
}

bool level_put(Level *level, size_t index, CellValue value)
{
    if (value.terrain == TERRAIN_HEAVY) {
        if (!level->costs)
            level->costs = calloc(level_area(level), 1);
        if (!level->costs)
            return false;
        level->costs[index] = value.cost;
    }
    level->cells[index] = value.terrain;
    return true;
}

void level_trim_costs(Level *level)
{
    if (level->costs && !memchr(level->cells, TERRAIN_HEAVY, level_area(level))) {
        free(level->costs);
        level->costs = NULL;
    }
}

bool level_has_somewhere_to_stand(const Level *level)
{
    for (size_t i = 0; i < level_area(level); i++)
        if (terrain_walkable(level->cells[i]))
            return true;
    return false;
}

bool level_find(const Level *level, Terrain terrain, Cell *cell)
{
    const uint8_t *found = memchr(level->cells, (int)terrain, level_area(level));
    if (found)
        *cell = level_cell(level, (size_t)(found - level->cells));
    return found != NULL;
}
