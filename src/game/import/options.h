/* What the user says about how to read other people's maps. See docs/importing.md. */
#ifndef GAME_IMPORT_OPTIONS_H
#define GAME_IMPORT_OPTIONS_H

#include "game/level/legend.h"

enum { IMPORT_SOLID_MAX = 64 };

/* Zero is the default of every member. */
typedef struct {
    const char *solid[IMPORT_SOLID_MAX]; /* borrowed names of Tiled layers, in place of the guess */
    int solid_count;
    int threshold; /* 1 to 255: the darkest grey that is ground, with the rest rock */
    int cell_size; /* pixels on a cell's side */
    Legend legend;
} ImportOptions;

#endif
