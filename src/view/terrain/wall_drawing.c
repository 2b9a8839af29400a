#include "view/terrain/wall_drawing.h"

#include "view/shapes/wall_block.h"
#include "view/terrain/surface.h"

#define RISE_SECONDS 0.22F

void wall_drawing_raise(WallDrawing *walls, Cell cell)
{
    if (walls->rising_count < RISING_MAX)
        walls->rising[walls->rising_count++] = (Rising){cell, 1};
}

static void advance_rising(WallDrawing *walls, float seconds)
{
    for (int i = walls->rising_count - 1; i >= 0; i--) {
        walls->rising[i].left -= seconds / RISE_SECONDS;
        if (walls->rising[i].left <= 0)
            walls->rising[i] = walls->rising[--walls->rising_count];
    }
}

/* It overshoots a little before it settles at 1. */
static float height_of(const WallDrawing *walls, Cell cell)
{
    for (int i = 0; i < walls->rising_count; i++) {
        const float left = walls->rising[i].left;
        if (cell_equal(walls->rising[i].cell, cell))
            return 1 + left * left * (3 - 4 * left);
    }
    return 1;
}

static bool is_wall(const Board *board, int x, int y)
{
    return board_terrain(board, (Cell){x, y}) == TERRAIN_WALL;
}

static void draw_wall(const WallDrawing *walls, const Frame *frame, Cell cell, bool shadow)
{
    const Board *board = &frame->world->board;
    const WallBlock block = {.cell = cell,
                             .box = frame_cell_box(frame, cell),
                             .west = is_wall(board, cell.x - 1, cell.y),
                             .east = is_wall(board, cell.x + 1, cell.y),
                             .north = is_wall(board, cell.x, cell.y - 1),
                             .south = is_wall(board, cell.x, cell.y + 1),
                             .wear = board_wear(board, cell),
                             .height = height_of(walls, cell),
                             .opacity = 1};
    const float reach = frame->scale * block.height;
    if (!shadow) {
        wall_block_draw(frame->canvas, &block);
        surface_set_footing(frame->canvas, block.box, FOOTING_NONE);
    } else if (frame->scale >= 12 && !(block.east && block.south)) {
        canvas_shadow(frame->canvas, box_moved(block.box, 0.06F * reach, 0.14F * reach), 0,
                      0.14F * frame->scale, colour_fade(COLOUR_BLACK, 0.45F));
    }
}

void wall_drawing_draw(WallDrawing *walls, const Frame *frame)
{
    advance_rising(walls, frame->seconds);
    const Board *board = &frame->world->board;
    if (frame->scale < LANDSCAPE_DETAIL || board->walls == 0)
        return;
    for (int pass = 0; pass < 2; pass++)
        for (int y = frame->cells.top; y < frame->cells.bottom; y++)
            for (int x = frame->cells.left; x < frame->cells.right; x++)
                if (is_wall(board, x, y))
                    draw_wall(walls, frame, (Cell){x, y}, pass == 0);
}
