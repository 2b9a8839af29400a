/* The horde as a crowd of the library's, through flowfield.h alone. */
#ifndef GAME_MOVEMENT_CROWD_MOVER_H
#define GAME_MOVEMENT_CROWD_MOVER_H

#include "game/world/mover.h"

extern const Mover CROWD_MOVER;

#endif
