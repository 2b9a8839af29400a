#include "game/region.h"

#include <stdlib.h>

static bool is_member(const Region *region, size_t index)
{
    return region->members[index / 8] >> (index % 8) & 1;
}

static bool allocate(Region *region, const Level *level, size_t most)
{
    *region = (Region){.cells = malloc((most + 1) * sizeof *region->cells),
                       .members = calloc(level_area(level) / 8 + 1, 1)};
    if (region->cells && region->members)
        return true;
    region_free(region);
    return false;
}

static inline void visit(Region *region, const Level *level, TerrainSet solid, Cell cell,
                         size_t most)
{
    if (region->count == most || motion_blocked(level, solid, cell) || !level_contains(level, cell))
        return;
    const size_t index = level_index(level, cell);
    if (is_member(region, index))
        return;
    region->members[index / 8] |= (uint8_t)(1 << index % 8);
    region->cells[region->count++] = (uint32_t)index;
}

/* Starts the list afresh, and passes over cells that are members already. */
static void flood(Region *region, const Level *level, TerrainSet solid, Cell from, size_t most)
{
    region->count = 0;
    visit(region, level, solid, from, most);
    for (size_t i = 0; i < region->count && region->count < most; i++) {
        const Cell cell = level_cell(level, region->cells[i]);
        visit(region, level, solid, (Cell){cell.x + 1, cell.y}, most);
        visit(region, level, solid, (Cell){cell.x - 1, cell.y}, most);
        visit(region, level, solid, (Cell){cell.x, cell.y + 1}, most);
        visit(region, level, solid, (Cell){cell.x, cell.y - 1}, most);
    }
}

bool region_flood(Region *region, const Level *level, TerrainSet solid, Cell from, size_t most)
{
    if (most > level_area(level))
        most = level_area(level);
    if (!allocate(region, level, most))
        return false;
    flood(region, level, solid, from, most);
    return true;
}

bool region_largest(Region *region, const Level *level, TerrainSet solid)
{
    const size_t area = level_area(level);
    if (!allocate(region, level, area))
        return false;
    Cell seed = {-1, -1};
    size_t largest = 0;
    for (size_t i = 0; i < area; i++) {
        if (terrain_in(solid, level->cells[i]) || is_member(region, i))
            continue;
        flood(region, level, solid, level_cell(level, i), area);
        if (region->count > largest) {
            largest = region->count;
            seed = level_cell(level, i);
        }
    }
    region_free(region);
    return region_flood(region, level, solid, seed, largest);
}

void region_free(Region *region)
{
    free(region->cells);
    free(region->members);
    *region = (Region){0};
}

bool region_holds(const Region *region, const Level *level, Cell cell)
{
    return level_contains(level, cell) && is_member(region, level_index(level, cell));
}

Cell region_nearest(const Region *region, const Level *level, Cell target)
{
    if (region_holds(region, level, target))
        return target;
    Cell nearest = level_cell(level, region->cells[0]);
    for (size_t i = 1; i < region->count; i++) {
        const Cell cell = level_cell(level, region->cells[i]);
        if (cell_distance_squared(cell, target) < cell_distance_squared(nearest, target))
            nearest = cell;
    }
    return nearest;
}
