#include "view/shapes/wall_block.h"

#include "draw/noise.h"
#include "draw/theme.h"

#define FACE_HEIGHT 0.27F /* cells, of the side toward the viewer */
#define OVERHANG 0.1F     /* cells by which the top stands over the row behind */
#define WORN 0xFF96705AU
#define FACE 0xFF80593FU
#define MORTAR 0x706B4830U
#define CRACK 0xFF3A2419U

enum { COURSES = 3, CRACKS = 4, CRACK_JOINTS = 4 };

/* Rounded only at its free corners: it runs on past a joined side, and is cut off there. */
static void draw_slab(const Canvas *canvas, const WallBlock *block, Box box, Colour colour)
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

static void draw_bricks(const Canvas *canvas, const WallBlock *block, Box top)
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
void wall_block_draw_cracks(const Canvas *canvas, const WallBlock *block, Box top)
{
    if (block->wear <= 0.02F)
        return;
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
            canvas_line(&inside, from, to, top.w * (0.045F + 0.06F * block->wear) * taper,
                        colour_mix(CRACK, colour_light(COLOUR_FLOOD, -0.3F),
                                   block->strain * (0.3F + block->wear)));
            from = to;
        }
    }
}

void wall_block_draw(const Canvas *canvas, const WallBlock *block)
{
    const Box box = block->box;
    const float lift = roundf(OVERHANG * box.h * block->height);
    const float face = block->south ? lift : roundf(FACE_HEIGHT * box.h * block->height);
    const Box top = {box.x, box.y - lift, box.w, box.h + lift - face};
    const Colour colour =
        colour_light(colour_mix(colour_mix(COLOUR_BRICK, WORN, 0.85F * block->wear), COLOUR_STRAIN,
                                0.6F * block->strain),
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
    wall_block_draw_cracks(canvas, block, top);
}
