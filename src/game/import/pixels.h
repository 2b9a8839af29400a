/* A picture as a level: light is ground, dark is rock, and clear is void. */
#ifndef GAME_IMPORT_PIXELS_H
#define GAME_IMPORT_PIXELS_H

#include "game/import/options.h"
#include "game/level/report.h"

typedef struct {
    int width, height;
    const uint8_t *grey;  /* row by row */
    const uint8_t *alpha; /* likewise; NULL if the picture is opaque */
} Pixels;

/* `name` is for messages. The caller frees `level` either way. */
bool pixels_import(Level *level, const char *name, Pixels pixels, const ImportOptions *options,
                   LevelReport *report, Problem *problem);

/* Whether it is mostly floor and walls, as a maze or a robot's map is and a photograph is not. */
bool pixels_look_like_map(Pixels pixels);

#endif
