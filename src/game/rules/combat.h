/* How enemies leave the world: killed, arrived, or split up. */
#ifndef GAME_RULES_COMBAT_H
#define GAME_RULES_COMBAT_H

#include "game/world/world.h"

enum { SPLIT_SWARMERS = 6 }; /* that a large body becomes */

/* `direction` is a unit vector or zero, and `knockback` is in cells a second. */
void combat_strike(World *world, int enemy, float damage, Vec2 direction, float knockback);
void combat_arrive(World *world, int enemy);

/* Adds the swarmers that a large body is made of. A small body fits at `position`. */
void combat_spill(World *world, Vec2 position);

/* A large body that no breaking of walls can bring to the player splits, so the wave goes on. */
void combat_split_the_lost(World *world);

#endif
