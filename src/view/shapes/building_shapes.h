/* The shape of each building that stands on the ground: all but mud. */
#ifndef VIEW_SHAPES_BUILDING_SHAPES_H
#define VIEW_SHAPES_BUILDING_SHAPES_H

#include "game/level/terrain.h"
#include "view/shapes/wall_block.h"

enum { SPIKE_POINTS = 5 };

typedef struct {
    Terrain terrain;
    WallBlock block; /* its place, neighbours, wear, height and opacity */
    Vec2 facing;     /* of a turret or a pump: a unit vector */

    /* 0 to 1: a turret's recoil, a pump's turn, a lure's pulse, a door's opening; or which of the
     * spikes' points wears first. */
    float action;
} BuildingShape;

/* What stands for it from afar. `terrain` is a building other than mud. */
Colour building_colour(Terrain terrain);

void building_shape_draw(const Canvas *canvas, const BuildingShape *shape);

/* Whole, at rest and standing alone, for a palette or a ghost. */
void building_shape_draw_alone(const Canvas *canvas, Box box, Terrain terrain, Vec2 facing,
                               float opacity);

#endif
