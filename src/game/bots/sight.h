/* What a bot sees of the horde. */
#ifndef GAME_BOTS_SIGHT_H
#define GAME_BOTS_SIGHT_H

#include "game/world/world.h"

enum {
    BOT_THINK_TICKS = 6, /* a bot looks and reacts ten times a second */
    SEEN_MAX = 64
};

#define SIGHT_RANGE 14.0F

/* The enemies in plain view, nearest first. */
typedef struct {
    int index[SEEN_MAX];
    float distance[SEEN_MAX];
    int count;
} Seen;

void sight_look_round(const World *world, Seen *seen);

/* Moves one of them to the front. */
void sight_prefer(Seen *seen, int slot);

/* The nearest of the kind that the screen shows, behind cover or not; or -1. */
int sight_find(const World *world, Kind kind);

/* How many enemies are within reach of a point. */
int sight_count_near(const World *world, Vec2 position, float reach);

#endif
