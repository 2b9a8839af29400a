/* A whole level in a small picture. */
#ifndef VIEW_TERRAIN_PREVIEW_H
#define VIEW_TERRAIN_PREVIEW_H

#include "draw/canvas.h"
#include "game/level/level.h"
#include "game/world/mission.h"

/* Fills the canvas with the level, centred, its gates and start marked, and the buildings, squads
 * and places of the mission, which may be all zero. It takes a few milliseconds whatever the
 * level's size, so draw it once and blit it. */
void preview_draw(const Canvas *canvas, const Level *level, const Mission *mission);

#endif
