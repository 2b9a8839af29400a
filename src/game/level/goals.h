/* A short list of cells to make for or to flee from, and its line in a level or a recording. */
#ifndef GAME_LEVEL_GOALS_H
#define GAME_LEVEL_GOALS_H

#include <stdio.h>
#include <string.h>

#include "base/geometry.h"
#include "text/reader.h"

enum { GOALS_MAX = 64 };

#define GOALS_KEY "goals"
#define THREATS_KEY "threats"

typedef struct {
    Cell cells[GOALS_MAX];
    int count;
} Goals;

static inline bool goals_equal(const Goals *a, const Goals *b)
{
    return a->count == b->count && memcmp(a->cells, b->cells, (size_t)a->count * sizeof(Cell)) == 0;
}

/* Its place in the list, or -1. */
static inline int goals_find(const Goals *goals, Cell cell)
{
    for (int i = 0; i < goals->count; i++)
        if (cell_equal(goals->cells[i], cell))
            return i;
    return -1;
}

/* The rest of the line: "X Y" for each cell. */
bool goals_read(Goals *goals, Text *text);

/* Fails the text at that line if a cell lies outside a level of this size. */
bool goals_check(const Goals *goals, int width, int height, Text *text, int line);

/* Writes no line for an empty list. */
void goals_write(const Goals *goals, const char *key, FILE *file);

#endif
