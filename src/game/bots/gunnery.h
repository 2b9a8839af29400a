/* How every bot shoots. */
#ifndef GAME_BOTS_GUNNERY_H
#define GAME_BOTS_GUNNERY_H

#include "game/bots/sight.h"

/* Fires at the first of those seen, with the weapon that would do most. Writes up to three
 * commands, and returns how many. */
int gunnery_shoot(const World *world, const Seen *seen, Command *commands);

#endif
