/* The mazer bot: it builds a maze, holds it, and has an answer to each boss. */
#ifndef GAME_BOTS_MAZER_H
#define GAME_BOTS_MAZER_H

#include "game/bots/maze.h"
#include "game/bots/sight.h"

/* Begin with zeros: it then settles near the start. */
typedef struct {
    Maze maze;
    bool settled;
    Vec2 heading;
    /* While it has an errand it goes there, shooting as it goes, and builds nothing. */
    bool has_errand;
    Vec2 errand;
} Mazer;

/* Makes its home within so many cells of `around`, from now on. */
void mazer_settle(Mazer *mazer, const World *world, Cell around, int within);

/* Writes up to seven commands, and returns how many. */
int mazer_think(Mazer *mazer, const World *world, const Seen *seen, Command *commands);

#endif
