/* A set of a grid's cells, a bit each. */
#ifndef FLOWFIELD_FALLBACK_CELL_SET_H
#define FLOWFIELD_FALLBACK_CELL_SET_H

#include "flowfield/tiles.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Layout layout;
    TileMask *masks;    /* by tile_number */
    TileBits *occupied; /* the tiles that hold any */
    size_t bytes;
} CellSet;

/* Empty. `set` is to be freed even if this fails. */
static inline bool cell_set_init(CellSet *set, const Layout *layout)
{
    size_t regions = (size_t)layout->region_count;
    set->layout = *layout;
    set->masks = calloc(layout_tile_slots(layout), sizeof(TileMask));
    set->occupied = calloc(regions, sizeof(TileBits));
    set->bytes = layout_tile_slots(layout) * sizeof(TileMask) + regions * sizeof(TileBits);
    return set->masks && set->occupied;
}

static inline void cell_set_free(CellSet *set)
{
    free(set->masks);
    free(set->occupied);
}

static inline const TileMask *cell_set_mask(const CellSet *set, TileAt at)
{
    return &set->masks[tile_number(&set->layout, at)];
}

/* False outside the grid. */
static inline bool cell_set_has(const CellSet *set, ff_cell cell)
{
    return layout_has_cell(&set->layout, cell) &&
           cell_set_mask(set, tile_of(cell))->rows[cell.y & TILE_LAST] >> (cell.x & TILE_LAST) & 1;
}

/* Returns whether that changed the set. */
static inline bool cell_set_store(CellSet *set, TileAt at, TileMask mask)
{
    static const TileMask none = {{0}};
    TileMask *stored = &set->masks[tile_number(&set->layout, at)];
    if (memcmp(stored, &mask, sizeof mask) == 0)
        return false;
    *stored = mask;
    TileBits *occupied = &set->occupied[region_of(&set->layout, at)];
    *occupied &= ~tile_bit(at);
    if (memcmp(&mask, &none, sizeof mask) != 0)
        *occupied |= tile_bit(at);
    return true;
}

#endif
