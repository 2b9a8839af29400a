#include "view/terrain/wall_drawing.h"

#include "draw/noise.h"
#include "view/terrain/landscape.h"

#define RISE_SECONDS 0.22F
#define FACE_HEIGHT 0.27F /* cells, of the side toward the viewer */
#define OVERHANG 0.1F     /* cells by which the top stands over the row behind */
#define WORN 0xFF96705AU
#define FACE 0xFF80593FU
#define MORTAR 0x706B4830U
#define CRACK 0xFF3A2419U

enum { COURSES = 3, CRACKS = 4, CRACK_JOINTS = 4 };

typedef struct {
    Cell cell;
    Box box;
    bool west, east, north, south; /* where it joins another wall */
    float wear, height, opacity;
} Block;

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

/* Rounded only at its free corners: it runs on past a joined side, and is cut off there. */
static void draw_slab(const Canvas *canvas, const Block *block, Box box, Colour colour)
{
    const Canvas inside = canvas_clipped(canvas, box);
    const float radius = 0.14F * block->box.w;
    const float left = block->west ? radius : 0;
    const float top = block->north ? radius : 0;
    canvas_box(&inside,
               (Box){box.x - left, box.y - top, box.w + left + (block->east ? radius : 0),
                     box.h + top + (block->south ? radius : 0)},
               radius, colour_fade(colour, block->opacity));
}

static void draw_bricks(const Canvas *canvas, const Block *block, Box top)
{
    const Canvas inside = canvas_clipped(canvas, top);
    const float line = fmaxf(1, roundf(top.w / 30));
    const float course = (block->south ? top.h : top.h + 0.02F * top.w) / COURSES;
    const Colour mortar = colour_fade(MORTAR, block->opacity);
    Random random = noise_of(block->cell, 2);
    for (int row = 0; row < COURSES; row++) {
        const float y = roundf(top.y + (float)row * course);
        const float height = roundf(top.y + (float)(row + 1) * course) - y;
        const bool shifted = (row + block->cell.y) % 2 != 0;
        const float joint = roundf(top.x + top.w * (shifted ? 0.22F : 0.47F));
        const float brick = roundf(top.w / 2);
        canvas_rect(&inside, (Box){joint, y, brick - 2 * line, height},
                    colour_fade(FACE, block->opacity * random_between(&random, 0, 0.2F)));
        canvas_rect(&inside, (Box){joint, y, line, height}, mortar);
        if (shifted || block->east)
            canvas_rect(&inside, (Box){joint + brick, y, line, height}, mortar);
        if (row > 0 || block->north)
            canvas_rect(&inside, (Box){top.x, y, top.w, line}, mortar);
    }
}

/* Each creeps in from an edge. There are more, longer and wider, as the wall gives way. */
static void draw_cracks(const Canvas *canvas, const Block *block, Box top)
{
    const Canvas inside = canvas_clipped(canvas, top);
    Random random = noise_of(block->cell, 3);
    const float first = random_between(&random, 0, TURN);
    for (int i = 0; i < CRACKS; i++) {
        const float growth = fminf(0.45F + 2.2F * block->wear - 0.55F * (float)i, 1.15F);
        const Vec2 out = vec_at_angle(first + (float)i * 2.4F);
        Vec2 from = vec_step(box_centre(top), (Vec2){out.x * top.w, out.y * top.h}, 0.55F);
        for (int joint = 0; joint < CRACK_JOINTS && growth > 0.3F; joint++) {
            const Vec2 run =
                vec_turn(out, (joint % 2 ? 1.0F : -1.0F) * random_between(&random, 0.2F, 1.2F));
            const Vec2 to = vec_step(from, run, -0.14F * top.w * growth);
            const float taper = 1 - (float)joint / (CRACK_JOINTS + 1);
            canvas_line(&inside, from, to, top.w * (0.045F + 0.06F * block->wear) * taper, CRACK);
            from = to;
        }
    }
}

static void draw_block(const Canvas *canvas, const Block *block)
{
    const Box box = block->box;
    const float lift = roundf(OVERHANG * box.h * block->height);
    const float face = block->south ? lift : roundf(FACE_HEIGHT * box.h * block->height);
    const Box top = {box.x, box.y - lift, box.w, box.h + lift - face};
    const Colour colour = colour_light(colour_mix(COLOUR_BRICK, WORN, 0.85F * block->wear),
                                       0.7F * fabsf(1 - block->height));
    if (box.w < 12) {
        canvas_rect(canvas, box, colour_fade(FACE, block->opacity));
        canvas_rect(canvas, top, colour_fade(colour, block->opacity));
        return;
    }
    draw_slab(canvas, block, box, colour_light(FACE, -0.3F * block->wear));
    if (!block->south)
        for (int i = 1; i < 4; i += 2)
            canvas_rect(
                canvas,
                (Box){box.x + box.w * (float)i / 4, top.y + top.h, fmaxf(1, box.w / 30), face},
                colour_fade(CRACK, 0.35F * block->opacity));
    draw_slab(canvas, block, top, colour);
    draw_bricks(canvas, block, top);
    if (block->wear > 0.02F)
        draw_cracks(canvas, block, top);
}

void wall_drawing_block(const Canvas *canvas, Box box, float opacity)
{
    draw_block(canvas, &(Block){.box = box, .height = 1, .opacity = opacity});
}

static bool is_wall(const Board *board, int x, int y)
{
    return board_terrain(board, (Cell){x, y}) == TERRAIN_WALL;
}

static void draw_wall(const WallDrawing *walls, const Frame *frame, Cell cell, bool shadow)
{
    const Board *board = &frame->world->board;
    const Block block = {.cell = cell,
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
        draw_block(frame->canvas, &block);
        landscape_set_footing(frame->canvas, block.box, FOOTING_NONE);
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
