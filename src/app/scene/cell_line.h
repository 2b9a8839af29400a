/* The cells along a drag. Each shares a side with the one before, so that a line of walls has no
 * gap and no bare corner, however far the pointer jumped. */
#ifndef APP_SCENE_CELL_LINE_H
#define APP_SCENE_CELL_LINE_H

#include "base/geometry.h"

typedef struct {
    Cell at; /* the cell last given */
    Cell from, to;
} CellLine;

static inline CellLine cell_line(Cell from, Cell to)
{
    return (CellLine){from, from, to};
}

/* Moves `at` on; false once it has reached the end. The first cell is not given again. */
bool cell_line_next(CellLine *line);

#endif
