/* A bot's own way on foot, through its doors and round its walls. */
#ifndef GAME_BOTS_WAYFINDING_H
#define GAME_BOTS_WAYFINDING_H

#include "game/world/world.h"

/* The next point to run straight for. It searches about a screen round the player; for a target
 * beyond that it follows the horde's arrows backward, and failing those goes as near as it can. */
Vec2 wayfinding_next(const World *world, Vec2 target);

#endif
