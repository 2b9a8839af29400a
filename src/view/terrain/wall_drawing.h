/* The walls in view, and how they rise. */
#ifndef VIEW_TERRAIN_WALL_DRAWING_H
#define VIEW_TERRAIN_WALL_DRAWING_H

#include "view/frame/frame.h"

enum { RISING_MAX = 256 };

typedef struct {
    Cell cell;
    float left; /* of the rise, from 1 down to 0 */
} Rising;

/* Begin with zero. */
typedef struct {
    Rising rising[RISING_MAX];
    int rising_count;
} WallDrawing;

void wall_drawing_raise(WallDrawing *walls, Cell cell);
void wall_drawing_draw(WallDrawing *walls, const Frame *frame);

#endif
