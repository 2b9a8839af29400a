#include "flowfield/grid.h"

#include <stdlib.h>
#include <string.h>

ff_grid *ff_grid_create(int width, int height)
{
    if (width < 1 || width > FF_MAX_SIDE || height < 1 || height > FF_MAX_SIDE)
        return NULL;
    size_t cells = (size_t)width * (size_t)height;
    ff_grid *grid = malloc(sizeof *grid + cells);
    if (!grid)
        return NULL;
    *grid = (ff_grid){.width = width, .height = height};
    memset(grid->costs, FF_COST_GROUND, cells);
    return grid;
}

void ff_grid_destroy(ff_grid *grid)
{
    free(grid);
}

int ff_grid_width(const ff_grid *grid)
{
    return grid ? grid->width : 0;
}

int ff_grid_height(const ff_grid *grid)
{
    return grid ? grid->height : 0;
}

ff_status ff_grid_set_cost(ff_grid *grid, ff_cell cell, uint8_t cost)
{
    if (!grid || !grid_contains(grid, cell) || cost == 0)
        return FF_ERROR_ARGUMENT;
    grid->edits += grid->costs[cell.y * grid->width + cell.x] != cost;
    grid->costs[cell.y * grid->width + cell.x] = cost;
    return FF_OK;
}

ff_status ff_grid_set_row(ff_grid *grid, int y, const uint8_t *costs)
{
    if (!grid || !costs || y < 0 || y >= grid->height || memchr(costs, 0, (size_t)grid->width))
        return FF_ERROR_ARGUMENT;
    memcpy(&grid->costs[y * grid->width], costs, (size_t)grid->width);
    grid->edits++;
    return FF_OK;
}

uint8_t ff_grid_cost(const ff_grid *grid, ff_cell cell)
{
    if (!grid || !grid_contains(grid, cell))
        return FF_COST_IMPASSABLE;
    return grid->costs[cell.y * grid->width + cell.x];
}
