/* One cell of wall: its bricks, its height and its cracks. */
#ifndef VIEW_SHAPES_WALL_BLOCK_H
#define VIEW_SHAPES_WALL_BLOCK_H

#include "draw/canvas.h"

typedef struct {
    Cell cell; /* seeds its bricks and cracks */
    Box box;
    bool west, east, north, south; /* where it joins another wall */
    float wear, height, opacity;   /* each from 0 to 1; a rising wall overshoots */
    float strain;                  /* 0 to 1: how hard the horde leans on it */
} WallBlock;

void wall_block_draw(const Canvas *canvas, const WallBlock *block);

/* The cracks of its wear alone, on `top`, for any building that has a block. */
void wall_block_draw_cracks(const Canvas *canvas, const WallBlock *block, Box top);

#endif
