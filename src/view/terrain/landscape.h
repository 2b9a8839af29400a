/* Painting terrain. The picture of a place depends only on the cells round it and on the scale,
 * so a level can be painted in pieces, in any order and on any thread. */
#ifndef VIEW_TERRAIN_LANDSCAPE_H
#define VIEW_TERRAIN_LANDSCAPE_H

#include "view/terrain/surface.h"

/* Paints the canvas's whole clip area. */
void landscape_paint(const Canvas *canvas, const Landscape *landscape);

#endif
