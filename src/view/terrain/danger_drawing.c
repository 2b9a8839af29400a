#include "view/terrain/danger_drawing.h"

#include "view/terrain/surface.h"

enum { STAMP_SIDE_MAX = 160 };

/* Two stripes to a cell, which run on into its neighbours. */
static void make_hatching(uint8_t *mask, int side)
{
    const float half = (float)side / 2;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const float past = (float)((x + y) % side);
            const float off = fabsf((past < half ? past : past - half) - half / 2);
            mask[y * side + x] = (uint8_t)(90 + 165 * clamp_float(0.16F * half + 0.5F - off, 0, 1));
        }
    }
}

void danger_drawing_draw(const Frame *frame)
{
    const Danger *danger = &frame->world->influence.danger;
    const int side = (int)ceilf(frame->scale);
    const bool hatched = frame->scale >= LANDSCAPE_DETAIL && side <= STAMP_SIDE_MAX;
    uint8_t mask[STAMP_SIDE_MAX * STAMP_SIDE_MAX];
    if (hatched && danger->count > 0)
        make_hatching(mask, side);
    for (int i = 0; i < danger->count; i++) {
        const Cell cell = level_cell(&frame->world->board.level, danger->cells[i]);
        const int cost = ff_layer_cost(danger->layer, cell);
        if (cost == 0 || !area_contains(frame->cells, cell.x, cell.y))
            continue;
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
