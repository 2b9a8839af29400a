#include "view/terrain/terrain_icon.h"

#include <string.h>

#include "draw/theme.h"
#include "game/level/level.h"
#include "view/shapes/building_shapes.h"
#include "view/shapes/markers.h"
#include "view/terrain/landscape.h"

static void draw_standing(const Canvas *canvas, Box box, Terrain terrain, Facing facing)
{
    const Vec2 raised_gun = {0.7071F, -0.7071F};
    if (terrain == TERRAIN_WALL) /* its top overhangs */
        box = box_inset(box_moved(box, 0, 0.05F * box.w), 0.05F * box.w);
    building_shape_draw_alone(canvas, box, terrain,
                              terrain == TERRAIN_PUMP ? facing_vector(facing) : raised_gun, 1);
}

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
    if (surface_is_built_on(terrain))
        draw_standing(&inside, cell, terrain, FACING_EAST);
    else if (terrain == TERRAIN_GATE)
        marker_gate(&inside, cell, (Vec2){1, 0}, 1);
    else if (terrain == TERRAIN_START)
        marker_start(&inside, cell);
    canvas_outline(canvas, box, 0, 1, colour_fade(COLOUR_MUTED, 0.4F));
}

void icon_building(const Canvas *canvas, Box box, Terrain terrain, Facing facing)
{
    if (surface_is_built_on(terrain))
        draw_standing(canvas, box, terrain, facing);
    else
        icon_terrain(canvas, box, terrain);
}
