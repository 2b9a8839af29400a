#include "flowfield/grid.h"

#include <stdlib.h>
#include <string.h>

/* One margin serves the right of a row and the left of the next. */
enum { SIDE_MARGIN = COST_LINE - TILE_SIDE, END_MARGIN = COST_REACH + 1 };

static size_t block_size(const ff_grid *grid)
{
    return (size_t)grid->pitch * (size_t)(grid->layout.tiles_down * TILE_SIDE + 2 * END_MARGIN);
}

static size_t revision_count(const ff_grid *grid)
{
    return (size_t)grid->layout.region_count * (1 + REGION_TILES);
}

bool ff__grid_init(ff_grid *grid, const Layout *layout)
{
    grid->layout = *layout;
    grid->pitch = layout->tiles_across * TILE_SIDE + SIDE_MARGIN;
    grid->block = calloc(block_size(grid), 1);
    grid->region_revisions = calloc(revision_count(grid), sizeof(uint64_t));
    if (!grid->block || !grid->region_revisions)
        return false;
    grid->tile_revisions = grid->region_revisions + layout->region_count;
    grid->costs = grid->block + END_MARGIN * grid->pitch;
    grid->census[0] = (uint32_t)(layout->width * layout->height);
    return true;
}

void ff__grid_free(ff_grid *grid)
{
    free(grid->block);
    free(grid->region_revisions);
}

ff_grid *ff_grid_create(int width, int height)
{
    if (width < 1 || width > FF_MAX_SIDE || height < 1 || height > FF_MAX_SIDE)
        return NULL;
    Layout layout = layout_for(width, height);
    ff_grid *grid = calloc(1, sizeof *grid);
    if (!grid || !ff__grid_init(grid, &layout)) {
        ff_grid_destroy(grid);
        return NULL;
    }
    memset(grid->block, FF_COST_IMPASSABLE, block_size(grid));
    for (int y = 0; y < height; y++)
        memset(&grid->costs[y * grid->pitch], FF_COST_GROUND, (size_t)width);
    grid->census[FF_COST_GROUND] = grid->census[0];
    grid->census[0] = 0;
    return grid;
}

void ff_grid_destroy(ff_grid *grid)
{
    if (!grid)
        return;
    ff__grid_free(grid);
    free(grid);
}

int ff_grid_width(const ff_grid *grid)
{
    return grid ? grid->layout.width : 0;
}

int ff_grid_height(const ff_grid *grid)
{
    return grid ? grid->layout.height : 0;
}

static void note_edit(ff_grid *grid, ff_cell from, int count)
{
    const Layout *layout = &grid->layout;
    TileBox box = tiles_in_reach(layout, from, count);
    grid->revision++;
    for (TileAt at = box.first; at.y <= box.last.y; at.y++) {
        for (at.x = box.first.x; at.x <= box.last.x; at.x++) {
            grid->tile_revisions[tile_number(layout, at)] = grid->revision;
            grid->region_revisions[region_of(layout, at)] = grid->revision;
        }
    }
}

void ff__grid_write(ff_grid *grid, ff_cell from, const uint8_t *costs, int count)
{
    uint8_t *cells = &grid->costs[from.y * grid->pitch + from.x];
    if (memcmp(cells, costs, (size_t)count) == 0)
        return;
    for (int i = 0; i < count; i++) {
        if (cells[i] != costs[i]) {
            grid->census[cells[i]]--;
            grid->census[costs[i]]++;
            cells[i] = costs[i];
        }
    }
    note_edit(grid, from, count);
}

ff_status ff_grid_set_cost(ff_grid *grid, ff_cell cell, uint8_t cost)
{
    if (!grid || !layout_has_cell(&grid->layout, cell) || cost == 0)
        return FF_ERROR_ARGUMENT;
    ff__grid_write(grid, cell, &cost, 1);
    return FF_OK;
}

ff_status ff_grid_set_row(ff_grid *grid, int y, const uint8_t *costs)
{
    if (!grid || !costs || !layout_has_cell(&grid->layout, (ff_cell){0, y}))
        return FF_ERROR_ARGUMENT;
    int width = grid->layout.width;
    if (memchr(costs, 0, (size_t)width))
        return FF_ERROR_ARGUMENT;
    for (int x = 0; x < width; x += TILE_SIDE)
        ff__grid_write(grid, (ff_cell){x, y}, &costs[x], min_int(TILE_SIDE, width - x));
    return FF_OK;
}

uint8_t ff_grid_cost(const ff_grid *grid, ff_cell cell)
{
    if (!grid || !layout_has_cell(&grid->layout, cell))
        return FF_COST_IMPASSABLE;
    return *grid_costs_from(grid, cell);
}

TileBits ff__grid_edited_since(const ff_grid *grid, int region, uint64_t revision)
{
    if (grid->region_revisions[region] <= revision)
        return 0;
    TileBits edited = 0;
    for (int place = 0; place < REGION_TILES; place++)
        if (grid->tile_revisions[region * REGION_TILES + place] > revision)
            edited |= (TileBits)1 << place;
    return edited;
}

size_t ff__grid_bytes(const ff_grid *grid)
{
    return sizeof *grid + block_size(grid) + revision_count(grid) * sizeof(uint64_t);
}
