#include "view/terrain/danger_drawing.h"

#include <string.h>

#include "view/terrain/surface.h"

enum { STAMP_SIDE_MAX = 320 };

/* Two stripes to a cell, which run on into its neighbours. Each row is the last, turned by one. */
static void make_hatching(uint8_t *mask, int side)
{
    const float half = (float)side / 2;
    for (int x = 0; x < side; x++) {
        const float off = fabsf(((float)x < half ? (float)x : (float)x - half) - half / 2);
        mask[x] = (uint8_t)(90 + 165 * clamp_float(0.16F * half + 0.5F - off, 0, 1));
    }
    for (int y = 1; y < side; y++) {
        memcpy(mask + y * side, mask + y, (size_t)(side - y));
        memcpy(mask + y * side + side - y, mask, (size_t)y);
    }
}

void danger_drawing_draw(const Frame *frame)
{
    const Danger *danger = &frame->world->influence.danger;
    const int side = (int)ceilf(frame->scale);
    const bool hatched = frame->scale >= LANDSCAPE_DETAIL && side <= STAMP_SIDE_MAX;
    uint8_t mask[STAMP_SIDE_MAX * STAMP_SIDE_MAX];
    bool mask_made = false;
    const Level *level = &frame->world->board.level;
    const size_t first = (size_t)frame->cells.top * (size_t)level->width;
    const size_t end = (size_t)max_int(frame->cells.bottom, 0) * (size_t)level->width;
    for (int i = 0; i < danger->count; i++) {
        if ((size_t)danger->cells[i] < first || (size_t)danger->cells[i] >= end)
            continue;
        const Cell cell = level_cell(level, danger->cells[i]);
        const int cost = ff_layer_cost(danger->layer, cell);
        if (cost == 0 || !area_contains(frame->cells, cell.x, cell.y))
            continue;
        if (hatched && !mask_made)
            make_hatching(mask, side);
        mask_made = true;
        const Box box = frame_cell_box(frame, cell);
        const Canvas inside = canvas_clipped(frame->canvas, box);
        const Colour colour =
            colour_fade(COLOUR_DANGER, 0.07F + 0.19F * (float)cost / DANGER_COST_MAX);
        if (hatched)
            canvas_mask(&inside, mask, side, side, (int)box.x, (int)box.y, colour);
        else
            canvas_fill(&inside, colour_fade(colour, 0.6F));
    }
}
