/* What the painters of terrain share: what shows in a cell, its colour and its footing. */
#ifndef VIEW_TERRAIN_SURFACE_H
#define VIEW_TERRAIN_SURFACE_H

#include "draw/canvas.h"
#include "game/level/level.h"

/* Pixels to a cell. Below it cells are flat colour, walls included; from it on they have shape and
 * texture, and walls are left to view/terrain/wall_drawing.h. */
#define LANDSCAPE_DETAIL 7.0F

/* The top byte of each pixel tells what is there, so that later layers can follow the shore. */
enum { FOOTING_NONE = 0, FOOTING_WATER = 128, FOOTING_LAND = 255 };

typedef struct {
    const Level *level;
    const uint8_t *beneath; /* as in Board, or NULL */
    Vec2 origin;            /* the pixel of the level's top left corner */
    float scale;
} Landscape;

/* From the lowest up. */
typedef enum {
    LAYER_GROUND,
    LAYER_ROUGH,
    LAYER_MUD,
    LAYER_WATER,
    LAYER_ROCK,
    LAYER_VOID,
    LAYER_COUNT
} Layer;

#define COLOUR_ROUGH_LEAST 0xFF252F30U
#define COLOUR_ROUGH_MOST 0xFF474A34U
#define COLOUR_MUD 0xFF4B3626U
#define COLOUR_ROCK 0xFF3D4A5EU

Layer surface_layer(Terrain terrain);

/* From 0 for the least rough ground to 1 for the most; 0 for any other terrain. */
float surface_roughness(Terrain terrain);

/* A building stands on it, which is drawn apart from the ground: any but mud. */
static inline bool surface_is_built_on(Terrain terrain)
{
    return terrain == TERRAIN_WALL || (terrain >= TERRAIN_DOOR && terrain <= TERRAIN_LURE);
}

/* What shows of a cell in detail: under a building, what it was built on. */
Terrain surface_at(const Landscape *landscape, Cell cell);

Colour surface_colour(Terrain terrain);
Colour surface_ground_colour(const Landscape *landscape);

/* Drawing overwrites a pixel's footing; this puts one back. */
void surface_set_footing(const Canvas *canvas, Box box, uint8_t footing);

#endif
