#include "view/terrain/preview.h"

#include <string.h>

#include "draw/theme.h"
#include "view/shapes/icons.h"
#include "view/shapes/mission_shapes.h"
#include "view/terrain/landscape.h"

enum { MARKS_MAX = 512 };

static Box round_cell(const Landscape *landscape, Cell cell, float reach)
{
    return box_around(vec_step(landscape->origin, cell_centre(cell), landscape->scale), reach);
}

static void mark_cells(const Canvas *canvas, const Landscape *landscape, Terrain terrain,
                       float radius)
{
    const Level *level = landscape->level;
    const uint8_t *end = level->cells + level_area(level);
    const uint8_t *found = memchr(level->cells, (int)terrain, level_area(level));
    for (int count = 0; found && (count < MARKS_MAX || terrain == TERRAIN_WALL); count++) {
        const Cell cell = level_cell(level, (size_t)(found - level->cells));
        canvas_box(canvas, round_cell(landscape, cell, radius),
                   terrain == TERRAIN_START ? radius : 0, surface_colour(terrain));
        found = memchr(found + 1, (int)terrain, (size_t)(end - found - 1));
    }
}

static Landscape fit(const Canvas *canvas, const Level *level)
{
    const float scale = fminf((float)canvas->width / (float)level->width,
                              (float)canvas->height / (float)level->height);
    return (Landscape){level,
                       NULL,
                       {floorf(((float)canvas->width - (float)level->width * scale) / 2 + 0.01F),
                        floorf(((float)canvas->height - (float)level->height * scale) / 2 + 0.01F)},
                       scale};
}

static void draw_level(const Canvas *canvas, const Level *level, bool has_player)
{
    const Landscape landscape = fit(canvas, level);
    const float scale = landscape.scale;
    landscape_paint(canvas, &landscape);
    if (scale >= LANDSCAPE_DETAIL)
        mark_cells(canvas, &landscape, TERRAIN_WALL, scale / 2);
    mark_cells(canvas, &landscape, TERRAIN_GATE, fmaxf(scale / 2, 1.5F));
    if (has_player)
        mark_cells(canvas, &landscape, TERRAIN_START, fmaxf(0.7F * scale, 3));
}

void preview_draw(const Canvas *canvas, const Level *level, const Mission *mission)
{
    const Landscape landscape = fit(canvas, level);
    const float reach = 0.03F * (float)canvas->width;
    draw_level(canvas, level, !mission_has_squads(mission));
    for (const Fixture *fixture = mission->fixtures;
         fixture < mission->fixtures + mission->fixture_count; fixture++)
        canvas_rect(canvas, round_cell(&landscape, fixture->cell, landscape.scale / 2),
                    surface_colour(BUILDINGS[fixture->type].terrain));
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        if (mission->camps[colour].strength > 0)
            icon_kind(canvas, round_cell(&landscape, mission->camps[colour].cell, reach),
                      squad_kind(colour));
    for (const Place *place = mission->places; place < mission->places + mission->place_count;
         place++)
        icon_place(canvas, round_cell(&landscape, place->cell, reach), place->role,
                   place_colour(place->role));
}
