/* Currents: a grey picture read as one of sixteen directions in each cell. */
#ifndef GAME_LEVEL_CURRENT_H
#define GAME_LEVEL_CURRENT_H

#include "game/level/level.h"

enum { CURRENT_BANDS = 16 };

/* A current moves a body at this share of its own speed there, so anyone can beat it. */
#define CURRENT_PULL 0.35F

typedef struct {
    int degrees; /* from +x toward +y (down) */
    Vec2 direction;
} CurrentBand;

extern const CurrentBand CURRENTS[CURRENT_BANDS];

/* Gives the level the current in a picture of grey values, row by row, which is averaged down or
 * stretched to fit. */
bool current_from_grey(Level *level, const uint8_t *grey, int width, int height, Problem *problem);

/* The grey in the middle of a band. */
static inline uint8_t current_grey(uint8_t band)
{
    return (uint8_t)((2 * band + 1) * 128 / CURRENT_BANDS);
}

/* A unit vector; zero outside the level, and where it has no current. */
static inline Vec2 current_at(const Level *level, Cell cell)
{
    if (!level->current || !level_contains(level, cell))
        return (Vec2){0, 0};
    return CURRENTS[level->current[level_index(level, cell)]].direction;
}

#endif
