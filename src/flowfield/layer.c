#include "flowfield/layer.h"

#include <stdlib.h>
#include <string.h>

ff_layer *ff_layer_create(const ff_grid *grid)
{
    ff_layer *layer = grid ? calloc(1, sizeof *layer) : NULL;
    if (!layer)
        return NULL;
    layer->in_use = calloc(layout_tile_slots(&grid->layout), sizeof(uint16_t));
    if (!layer->in_use || !ff__grid_init(&layer->extras, &grid->layout)) {
        ff_layer_destroy(layer);
        return NULL;
    }
    return layer;
}

void ff_layer_destroy(ff_layer *layer)
{
    if (!layer)
        return;
    ff__grid_free(&layer->extras);
    free(layer->in_use);
    free(layer);
}

static void count_use(ff_layer *layer, ff_cell cell, int change)
{
    const Layout *layout = &layer->extras.layout;
    TileBox box = tiles_in_reach(layout, cell, 1);
    for (TileAt at = box.first; at.y <= box.last.y; at.y++) {
        for (at.x = box.first.x; at.x <= box.last.x; at.x++) {
            uint16_t *count = &layer->in_use[tile_number(layout, at)];
            *count = (uint16_t)(*count + change);
        }
    }
}

static void write_extras(ff_layer *layer, ff_cell from, const uint8_t *extras, int count)
{
    const uint8_t *old = grid_costs_from(&layer->extras, from);
    for (int i = 0; i < count; i++)
        if (!old[i] != !extras[i])
            count_use(layer, (ff_cell){from.x + i, from.y}, extras[i] ? 1 : -1);
    ff__grid_write(&layer->extras, from, extras, count);
}

ff_status ff_layer_set_cost(ff_layer *layer, ff_cell cell, uint8_t extra)
{
    if (!layer || !layout_has_cell(&layer->extras.layout, cell))
        return FF_ERROR_ARGUMENT;
    write_extras(layer, cell, &extra, 1);
    return FF_OK;
}

ff_status ff_layer_set_row(ff_layer *layer, int y, const uint8_t *extras)
{
    if (!layer || !extras || !layout_has_cell(&layer->extras.layout, (ff_cell){0, y}))
        return FF_ERROR_ARGUMENT;
    int width = layer->extras.layout.width;
    const uint8_t *old = grid_costs_from(&layer->extras, (ff_cell){0, y});
    for (int x = 0; x < width; x += TILE_SIDE)
        if (x + TILE_SIDE > width || memcmp(&old[x], &extras[x], TILE_SIDE) != 0) /* seldom */
            write_extras(layer, (ff_cell){x, y}, &extras[x], min_int(TILE_SIDE, width - x));
    return FF_OK;
}

uint8_t ff_layer_cost(const ff_layer *layer, ff_cell cell)
{
    if (!layer || !layout_has_cell(&layer->extras.layout, cell))
        return 0;
    return *grid_costs_from(&layer->extras, cell);
}

static void clear_tile(ff_layer *layer, TileAt at)
{
    static const uint8_t zeros[TILE_SIDE] = {0};
    ff_cell from = tile_origin(at);
    for (int y = 0; y < TILE_SIDE; y++) /* the grid's memory holds whole tiles */
        write_extras(layer, (ff_cell){from.x, from.y + y}, zeros, TILE_SIDE);
}

void ff_layer_clear(ff_layer *layer)
{
    if (!layer)
        return;
    const Layout *layout = &layer->extras.layout;
    for (int tile = 0; tile < layout->region_count * REGION_TILES; tile++)
        if (layer->in_use[tile] > 0)
            clear_tile(layer, tile_in_region(layout, tile / REGION_TILES, tile % REGION_TILES));
}
