/* The lowest and highest totals in and around a tile. Compilers vectorise this by themselves. */
#ifndef FLOWFIELD_KERNEL_SPAN_H
#define FLOWFIELD_KERNEL_SPAN_H

#include "flowfield/kernel/row.h"

KERNEL_INLINE Span span_with(Span span, uint32_t total, uint32_t floor)
{
    uint32_t left_out = total - floor < UNREACHED - floor ? 0 : UINT32_MAX;
    return span_union(span, (Span){total | left_out, total & ~left_out});
}

static Span span_of_tile(const TileView *view, uint32_t floor)
{
    Span span = span_of_nothing();
    const uint32_t *totals = (const uint32_t *)(*view->slot)->totals;
    for (int i = 0; i < TILE_CELLS; i++)
        span = span_with(span, totals[i], floor);
    for (int y = -1; y <= TILE_SIDE; y += TILE_SIDE + 1) {
        totals = view_neighbour(view, 0, y >> TILE_SHIFT)->totals[y & TILE_LAST];
        for (int x = 0; x < TILE_SIDE; x++)
            span = span_with(span, totals[x], floor);
    }
    for (int y = -1; y <= TILE_SIDE; y++) {
        span = span_with(span, view_total(view, -1, y), floor);
        span = span_with(span, view_total(view, TILE_SIDE, y), floor);
    }
    return span;
}

#endif
