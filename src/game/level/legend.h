/* What a letter of a maze, a number of a table or a property of a tile stands for. */
#ifndef GAME_LEVEL_LEGEND_H
#define GAME_LEVEL_LEGEND_H

#include "game/level/level.h"

enum { LEGEND_MAX = 64, LEGEND_KEY_SIZE = 32 };

typedef struct {
    char key[LEGEND_KEY_SIZE]; /* UTF-8: in a maze each of its letters, in a table a whole field */
    CellValue value;
} LegendEntry;

typedef struct {
    LegendEntry entries[LEGEND_MAX];
    int count;
} Legend;

/* Adds entries written as "S=start, =ground,~=40". Of two with one key, the later counts. */
bool legend_parse(Legend *legend, const char *text, Problem *problem);

/* NULL if no entry has that key. */
const CellValue *legend_find(const Legend *legend, const char *key);

/* A terrain's name, or a cost of 1 to 255. */
bool cell_value_parse(const char *word, CellValue *value);

/* A whole number from 1 to 255, perhaps written as 3.0. */
bool cell_value_parse_cost(const char *word, CellValue *value);

/* Writes "void, ground, ... or gate", and returns `list`. */
const char *cell_value_names(char *list, size_t size);

#endif
