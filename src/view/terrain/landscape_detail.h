/* Terrain from close by: from LANDSCAPE_DETAIL on. */
#ifndef VIEW_TERRAIN_LANDSCAPE_DETAIL_H
#define VIEW_TERRAIN_LANDSCAPE_DETAIL_H

#include "view/terrain/surface.h"

void landscape_paint_in_detail(const Canvas *canvas, const Landscape *landscape);

#endif
