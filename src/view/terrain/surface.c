#include "view/terrain/surface.h"

#include "draw/pixel4.h"
#include "draw/theme.h"
#include "view/shapes/building_shapes.h"

#define GROUND 0xFF18232EU
#define SHALLOWS 0xFF12283AU /* the ground of a level with a current */

Layer surface_layer(Terrain terrain)
{
    switch (terrain) {
    case TERRAIN_VOID:
        return LAYER_VOID;
    case TERRAIN_ROCK:
        return LAYER_ROCK;
    case TERRAIN_WATER:
        return LAYER_WATER;
    case TERRAIN_MUD:
        return LAYER_MUD;
    default:
        return terrain_is_rough(terrain) ? LAYER_ROUGH : LAYER_GROUND;
    }
}

float surface_roughness(Terrain terrain)
{
    if (surface_layer(terrain) != LAYER_ROUGH)
        return 0;
    return (float)(min_int((int)terrain, TERRAIN_ROUGH_9) - TERRAIN_ROUGH_2) /
           (TERRAIN_ROUGH_9 - TERRAIN_ROUGH_2);
}

Colour surface_colour(Terrain terrain)
{
    static const Colour OF_LAYER[LAYER_COUNT] = {GROUND,      0,           COLOUR_MUD,
                                                 0xFF134870U, COLOUR_ROCK, COLOUR_BACKDROP};
    if (surface_is_built_on(terrain))
        return building_colour(terrain);
    if (terrain == TERRAIN_GATE || terrain == TERRAIN_START)
        return terrain == TERRAIN_GATE ? COLOUR_DANGER : COLOUR_ACCENT;
    if (surface_layer(terrain) == LAYER_ROUGH)
        return colour_mix(COLOUR_ROUGH_LEAST, COLOUR_ROUGH_MOST, surface_roughness(terrain));
    return OF_LAYER[surface_layer(terrain)];
}

Colour surface_ground_colour(const Landscape *landscape)
{
    return landscape->level->current ? SHALLOWS : GROUND;
}

void surface_set_footing(const Canvas *canvas, Box box, uint8_t footing)
{
    const Area area = canvas_touched(canvas, box);
    for (int y = area.top; y < area.bottom; y++) {
        uint32_t *row = canvas_row(canvas, y);
        for (int x = area.left; x < area.right; x += PIXEL4)
            pixel4_store(row + x, area.right - x,
                         (pixel4_load(row + x, area.right - x) & 0xFFFFFF) | (uint32_t)footing
                                                                                 << 24);
    }
}

Terrain surface_at(const Landscape *landscape, Cell cell)
{
    const Terrain terrain = level_terrain(landscape->level, cell);
    if (!surface_is_built_on(terrain))
        return terrain;
    const uint8_t under =
        landscape->beneath ? landscape->beneath[level_index(landscape->level, cell)] : 0;
    return under ? under : TERRAIN_GROUND;
}
