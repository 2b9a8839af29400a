/* A cost layer: a grid of what is added to each cell. */
#ifndef FLOWFIELD_LAYER_H
#define FLOWFIELD_LAYER_H

#include "flowfield/grid.h"

struct ff_layer {
    /* Laid out as the grid is, so a kernel reads both alike. It starts as untouched zero pages, and
     * only tiles in use are read or cleared, so a large one costs what is written to it. */
    ff_grid extras;

    /* By tile_number: how many cells within COST_REACH of the tile are not 0. */
    uint16_t *in_use;
};

static inline bool layer_affects(const ff_layer *layer, TileAt at)
{
    return layer->in_use[tile_number(&layer->extras.layout, at)] > 0;
}

/* Stops short of impassable, and leaves what is impassable so. */
static inline uint8_t cost_plus_extra(uint8_t cost, uint8_t extra)
{
    uint8_t dearest = cost > FF_COST_IMPASSABLE - 1 ? cost : FF_COST_IMPASSABLE - 1;
    uint8_t room = (uint8_t)(dearest - cost);
    return (uint8_t)(cost + (extra < room ? extra : room));
}

#endif
