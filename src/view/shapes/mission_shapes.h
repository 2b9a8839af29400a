/* The shapes of a mission's places and marks. Each fills a square box. */
#ifndef VIEW_SHAPES_MISSION_SHAPES_H
#define VIEW_SHAPES_MISSION_SHAPES_H

#include "draw/canvas.h"
#include "game/world/mission.h"

Colour place_colour(PlaceRole role);

/* A house, huts, a boat's sail or a flag. */
void icon_place(const Canvas *canvas, Box box, PlaceRole role, Colour colour);

/* What is left of a guarded place that has fallen. */
void icon_ruin(const Canvas *canvas, Box box);

/* A star. */
void icon_mark(const Canvas *canvas, Box box, Colour colour);
void icon_padlock(const Canvas *canvas, Box box, Colour colour);

#endif
