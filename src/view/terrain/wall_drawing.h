/* Walls: their height, their cracks, and how they rise. */
#ifndef VIEW_TERRAIN_WALL_DRAWING_H
#define VIEW_TERRAIN_WALL_DRAWING_H

#include "view/frame.h"

enum { RISING_MAX = 256 };

typedef struct {
    Cell cell;
    float left; /* of the rise, from 1 down to 0 */
} Rising;

/* Begin with zero. */
typedef struct {
    Rising rising[RISING_MAX];
    int rising_count;
} Masonry;

void masonry_raise(Masonry *masonry, Cell cell);
void masonry_draw(Masonry *masonry, const Frame *frame);

/* A whole wall standing alone, for a palette or a ghost. */
void masonry_block(const Canvas *canvas, Box box, float opacity);

#endif
