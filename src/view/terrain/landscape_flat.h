/* Terrain from afar: below LANDSCAPE_DETAIL. */
#ifndef VIEW_TERRAIN_LANDSCAPE_FLAT_H
#define VIEW_TERRAIN_LANDSCAPE_FLAT_H

#include "view/terrain/surface.h"

void landscape_paint_flat(const Canvas *canvas, const Landscape *landscape);

#endif
