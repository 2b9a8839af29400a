/* The kinds of body in the horde, and how each of them routes. */
#ifndef GAME_WORLD_KINDS_H
#define GAME_WORLD_KINDS_H

#include "game/level/terrain.h"

typedef enum {
    KIND_SWARMER,
    KIND_RUNNER,
    KIND_WADER,
    KIND_SAPPER,
    KIND_BRUTE,
    KIND_BOSS,
    KIND_RED, /* the squads */
    KIND_BLUE,
    KIND_COUNT
} Kind;

enum { ENEMY_KINDS = KIND_BOSS + 1 };
#define KIND_MAX_RADIUS 0.9F

typedef struct {
    const char *name;
    const char *habit; /* how it routes, in a phrase for the player */
    float radius;
    float speed; /* cells a second, on ground */
    float health;
    float bite;  /* the player's health lost at a touch */
    float siege; /* share of a wall broken each second */
    int score;
    int body_size; /* the narrowest gap that it takes, in cells */
    /* Its costs; 255 is impassable. Rough ground and mud cost 1 + (cost - 1) * mire. */
    uint8_t mire, water_cost, wall_cost;
    int first_wave; /* 0: not one of a wave's regulars */
    int share;      /* of a wave, against the other kinds in it */
} KindInfo;

extern const KindInfo KINDS[KIND_COUNT];

/* What the kind pays to leave such a cell. */
uint8_t kind_cost(Kind kind, Terrain terrain);

/* The same for each GridCode, as the library takes it. */
void kind_profile(Kind kind, uint8_t profile[256]);

#endif
