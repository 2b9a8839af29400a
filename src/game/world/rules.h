/* The versions of the rules. A recording replays to its own hash for ever, so a released version
 * never changes: a new game is a new row. Code asks the row what to do, never for its version. */
#ifndef GAME_WORLD_RULES_H
#define GAME_WORLD_RULES_H

#include <stdbool.h>

enum { RULES_1 = 1, RULES_2, RULES_NEWEST = RULES_2 };

typedef struct {
    /* How many rows of each table exist under these rules. The tables only grow at their ends. */
    int kinds, commands, sliders;

    bool uses_crowd; /* the library moves the horde; otherwise game/rules1 does */
    /* Laid mud can be lifted after a wall has stood on it, and undo and redo keep what a wall
     * covers. */
    bool remembers_beneath;
} Rules;

/* `version` is RULES_1 to RULES_NEWEST. */
const Rules *rules_of(int version);

#endif
