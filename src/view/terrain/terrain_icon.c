#include "view/terrain/terrain_icon.h"

#include <string.h>

#include "draw/theme.h"
#include "view/shapes/markers.h"
#include "view/shapes/wall_block.h"
#include "view/terrain/landscape.h"

/* The real thing: a piece of a little level that has nothing else. */
void icon_terrain(const Canvas *canvas, Box box, Terrain terrain)
{
    enum { SIDE = 6 };
    uint8_t cells[SIDE * SIDE];
    memset(cells, (int)terrain, sizeof cells);
    const Level level = {.width = SIDE, .height = SIDE, .cells = cells};
    const Box cell = box_inset(box, 0.09F * box.w);
    const Canvas inside = canvas_clipped(canvas, box);
    const float scale = fmaxf(box.w / 2, 16);
    const Vec2 origin = vec_step(box_centre(box), (Vec2){SIDE, SIDE}, -scale / 2);
    landscape_paint(&inside,
                    &(Landscape){&level, NULL, {roundf(origin.x), roundf(origin.y)}, scale});
    if (terrain == TERRAIN_WALL)
        wall_block_draw_alone(&inside, box_inset(box_moved(cell, 0, 0.04F * box.w), 0.04F * box.w),
                              1);
    else if (terrain == TERRAIN_GATE)
        marker_gate(&inside, cell, (Vec2){1, 0}, 1);
    else if (terrain == TERRAIN_START)
        marker_start(&inside, cell);
    canvas_outline(canvas, box, 0, 1, colour_fade(COLOUR_MUTED, 0.4F));
}
