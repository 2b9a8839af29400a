#include "game/level/region.h"

#include <stdlib.h>
#include <string.h>

static bool is_member(const Region *region, size_t index)
{
    return region->members[index / 8] >> (index % 8) & 1;
}

static void add_member(Region *region, size_t index)
{
    region->members[index / 8] |= (uint8_t)(1 << index % 8);
    region->cells[region->count++] = (uint32_t)index;
}

static bool allocate(Region *region, const Level *level, size_t most)
{
    region->cells = malloc((most + 1) * sizeof *region->cells);
    region->members = calloc(level_area(level) / 8 + 1, 1);
    region->count = 0;
    if (region->cells && region->members)
        return true;
    region_free(region);
    return false;
}

static inline bool is_new(const Region *region, const Level *level, TerrainSet solid, size_t index)
{
    return !is_member(region, index) && !terrain_in(solid, level->cells[index]);
}

static void add_run(Region *region, const Level *level, TerrainSet solid, size_t index)
{
    const size_t row = index - index % (size_t)level->width;
    size_t end = index + 1;
    while (index > row && is_new(region, level, solid, index - 1))
        index--;
    while (end < row + (size_t)level->width && is_new(region, level, solid, end))
        end++;
    for (; index < end && index % 8 != 0; index++)
        add_member(region, index);
    const size_t bytes = (end - index) / 8;
    memset(&region->members[index / 8], UINT8_MAX, bytes);
    for (const size_t last = index + 8 * bytes; index < last; index++)
        region->cells[region->count++] = (uint32_t)index;
    for (; index < end; index++)
        add_member(region, index);
}

/* Takes whole runs of a row at a time, which on a large level is many times quicker than going
 * outward in rings. Starts the list afresh, and passes over cells that are members already. */
static void fill(Region *region, const Level *level, TerrainSet solid, size_t from)
{
    const size_t width = (size_t)level->width;
    region->count = 0;
    add_run(region, level, solid, from);
    for (size_t i = 0; i < region->count; i++) {
        const size_t index = region->cells[i];
        if (index >= width && is_new(region, level, solid, index - width))
            add_run(region, level, solid, index - width);
        if (index + width < level_area(level) && is_new(region, level, solid, index + width))
            add_run(region, level, solid, index + width);
    }
}

bool region_whole(Region *region, const Level *level, TerrainSet solid, Cell from)
{
    if (!allocate(region, level, level_area(level)))
        return false;
    if (!level_blocked(level, solid, from))
        fill(region, level, solid, level_index(level, from));
    return true;
}

bool region_around(Region *region, const Level *level, TerrainSet solid, Cell from, size_t most)
{
    static const Cell STEPS[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    if (!allocate(region, level, most))
        return false;
    if (!level_blocked(level, solid, from))
        add_member(region, level_index(level, from));
    for (size_t i = 0; i < region->count; i++) {
        const Cell cell = region_cell(region, level, i);
        for (size_t s = 0; s < sizeof STEPS / sizeof *STEPS && region->count < most; s++) {
            const Cell next = {cell.x + STEPS[s].x, cell.y + STEPS[s].y};
            if (level_contains(level, next) &&
                is_new(region, level, solid, level_index(level, next)))
                add_member(region, level_index(level, next));
        }
    }
    return true;
}

bool region_largest(Region *region, const Level *level, TerrainSet solid)
{
    const size_t area = level_area(level);
    Region seen;
    if (!allocate(&seen, level, area))
        return false;
    Cell seed = {-1, -1};
    size_t largest = 0;
    int fills = 0;
    for (size_t i = 0; i < area && largest <= area / 2; i++) {
        if (!is_new(&seen, level, solid, i))
            continue;
        fill(&seen, level, solid, i);
        if (seen.count > largest) {
            largest = seen.count;
            seed = level_cell(level, i);
        }
        if (++fills == 1 && largest > area / 2) {
            *region = seen; /* it holds nothing else */
            return true;
        }
    }
    region_free(&seen);
    return region_whole(region, level, solid, seed);
}

void region_free(Region *region)
{
    free(region->cells);
    free(region->members);
    region->cells = NULL;
    region->members = NULL;
    region->count = 0;
}

bool region_holds(const Region *region, const Level *level, Cell cell)
{
    return level_contains(level, cell) && is_member(region, level_index(level, cell));
}

Cell region_nearest(const Region *region, const Level *level, Cell target)
{
    if (region_holds(region, level, target))
        return target;
    Cell nearest = region_cell(region, level, 0);
    for (size_t i = 1; i < region->count; i++) {
        const Cell cell = region_cell(region, level, i);
        if (cell_distance_squared(cell, target) < cell_distance_squared(nearest, target))
            nearest = cell;
    }
    return nearest;
}
