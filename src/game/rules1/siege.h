/* How a body follows a field that leads through walls. */
#ifndef GAME_RULES1_SIEGE_H
#define GAME_RULES1_SIEGE_H

#include "game/world/motion.h"

/* The heading for a body at `position`. When a wall bars its next step it heads for that wall,
 * and once it is in reach `*wall` becomes the index of its cell. */
Vec2 siege_heading(const Level *level, const ff_field *field, Hull hull, Vec2 position,
                   int32_t *wall);

#endif
