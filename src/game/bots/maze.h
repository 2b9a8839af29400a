/* The mazer's works: a street open at both ends, with itself in the middle. Pumps, mud and spikes
 * hold the flood in each arm, turrets line the walls, doors lead out at the sides, and beyond the
 * doors stand lures. */
#ifndef GAME_BOTS_MAZE_H
#define GAME_BOTS_MAZE_H

#include "game/world/world.h"

typedef struct {
    Cell home;
    Facing facing; /* of the first arm; the second runs the other way */
    int arms[2];   /* cells from home to each mouth */
} Maze;

enum { MAZE_JOB_COMMANDS = 2 };

/* The best site whose home is within so many cells of `around`. */
Maze maze_plan(const World *world, Cell around, int within);

/* Writes the commands that mend or build the next thing, and returns how many: none while it saves
 * up for it. */
int maze_next_job(const Maze *maze, const World *world, Command job[MAZE_JOB_COMMANDS]);

#endif
