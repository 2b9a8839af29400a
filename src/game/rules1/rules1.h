/* How the horde moves under rules 1. Everything in this folder is frozen: recordings depend on each
 * rounding and on the order of the bodies. Only the tick includes this header, and nothing includes
 * the others. */
#ifndef GAME_RULES1_RULES1_H
#define GAME_RULES1_RULES1_H

#include "game/world/mover.h"

extern const Mover RULES_1_MOVER;

#endif
