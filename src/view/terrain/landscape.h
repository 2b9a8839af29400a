/* Painting terrain. The picture of a place depends only on the cells round it and on the scale,
 * so a level can be painted in pieces, in any order and on any thread. */
#ifndef VIEW_TERRAIN_LANDSCAPE_H
#define VIEW_TERRAIN_LANDSCAPE_H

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

/* Paints the canvas's whole clip area. */
void landscape_paint(const Canvas *canvas, const Landscape *landscape);

/* What shows of a cell in detail: under a wall, what it was built on. */
Terrain landscape_surface(const Landscape *landscape, Cell cell);

Colour landscape_colour(Terrain terrain);
Colour landscape_ground(const Landscape *landscape);

/* Drawing overwrites a pixel's footing; this puts one back. */
void landscape_set_footing(const Canvas *canvas, Box box, uint8_t footing);

/* What landscape_paint does below LANDSCAPE_DETAIL. */
void landscape_paint_flat(const Canvas *canvas, const Landscape *landscape);

/* The pebbles, ripples and tufts of one cell; they stay inside it. */
void landscape_texture(const Canvas *canvas, const Landscape *landscape, Cell cell);

#endif
