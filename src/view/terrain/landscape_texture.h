/* The small marks that tell one terrain from another without its colour. */
#ifndef VIEW_TERRAIN_LANDSCAPE_TEXTURE_H
#define VIEW_TERRAIN_LANDSCAPE_TEXTURE_H

#include "view/terrain/surface.h"

/* The pebbles, ripples and tufts of one cell; they stay inside it. */
void landscape_texture(const Canvas *canvas, const Landscape *landscape, Cell cell);

#endif
