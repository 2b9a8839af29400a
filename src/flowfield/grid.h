#ifndef FLOWFIELD_GRID_H
#define FLOWFIELD_GRID_H

#include "flowfield.h"

struct ff_grid {
    int width, height;
    uint64_t edits;
    uint8_t costs[];
};

static inline bool grid_contains(const ff_grid *grid, ff_cell cell)
{
    return cell.x >= 0 && cell.x < grid->width && cell.y >= 0 && cell.y < grid->height;
}

#endif
