#include "view/terrain/preview.h"

#include <string.h>

#include "draw/theme.h"
#include "view/terrain/landscape.h"

enum { MARKS_MAX = 512 };

static void mark_cells(const Canvas *canvas, const Landscape *landscape, Terrain terrain,
                       float radius)
{
    const Level *level = landscape->level;
    const uint8_t *end = level->cells + level_area(level);
    const uint8_t *found = memchr(level->cells, (int)terrain, level_area(level));
    for (int count = 0; found && (count < MARKS_MAX || terrain == TERRAIN_WALL); count++) {
        const Cell cell = level_cell(level, (size_t)(found - level->cells));
        const Box box =
            box_around(vec_step(landscape->origin, cell_centre(cell), landscape->scale), radius);
        canvas_box(canvas, box, terrain == TERRAIN_START ? radius : 0, surface_colour(terrain));
        found = memchr(found + 1, (int)terrain, (size_t)(end - found - 1));
    }
}

void preview_draw(const Canvas *canvas, const Level *level)
{
    const float scale = fminf((float)canvas->width / (float)level->width,
                              (float)canvas->height / (float)level->height);
    const Landscape landscape = {
        level,
        NULL,
        {floorf(((float)canvas->width - (float)level->width * scale) / 2 + 0.01F),
         floorf(((float)canvas->height - (float)level->height * scale) / 2 + 0.01F)},
        scale};
    landscape_paint(canvas, &landscape);
    if (scale >= LANDSCAPE_DETAIL)
        mark_cells(canvas, &landscape, TERRAIN_WALL, scale / 2);
    mark_cells(canvas, &landscape, TERRAIN_GATE, fmaxf(scale / 2, 1.5F));
    mark_cells(canvas, &landscape, TERRAIN_START, fmaxf(0.7F * scale, 3));
}
