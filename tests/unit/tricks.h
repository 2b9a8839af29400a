/* Cheap ways to play that the rules must defeat, for the tests and the table of balance. */
#ifndef TESTS_TRICKS_H
#define TESTS_TRICKS_H

#include "game/world/world.h"

/* A fort round the start. Its player never moves, but aims and picks weapons as the bots do, and
 * mends and rebuilds for as long as bricks last. */
typedef struct {
    int shape;     /* below FORT_SHAPES */
    Facing facing; /* of its mouth */
    bool armed;    /* with machines and spikes; otherwise walls stand in the turrets' places */
    int offer;     /* the slot from which it takes every upgrade */
} Fort;

enum { FORT_SHAPES = 6 };

const char *fort_name(int shape);

/* Gives the commands for the coming tick. */
void fort_act(const Fort *fort, World *world);

typedef enum { JUGGLE_WALLS, JUGGLE_DOORS, JUGGLE_LURES, JUGGLE_LAPS, JUGGLE_COUNT } JuggleWith;

/* A player on a loop, opposite its gate, who never shoots. It shuts the side by which the horde
 * comes and opens the other, or lures it to and fro, or just runs laps. */
typedef struct {
    int width, height; /* of the level */
    int corridor;      /* cells across */
    JuggleWith with;
    int swap_ticks; /* 0: whenever the horde comes near */
    int shut;       /* begin with 0: the side, -1 or 1 */
} Juggler;

extern const char *const JUGGLE_NAMES[JUGGLE_COUNT];

bool juggler_level(const Juggler *juggler, Level *level, Problem *problem);
void juggler_act(Juggler *juggler, World *world);

#endif
