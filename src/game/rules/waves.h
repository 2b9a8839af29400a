/* Endless waves, with a breather and a choice of upgrade between them. */
#ifndef GAME_RULES_WAVES_H
#define GAME_RULES_WAVES_H

#include "game/world/kinds.h"
#include "game/world/upgrades.h"

enum { BOSS_EVERY = 5, FRONTS_MAX = 4 };

typedef struct {
    int number;         /* from 1; in a breather, of the wave to come. 0 in a game without waves. */
    int breather_ticks; /* left; 0 during a wave */
    int waiting[KIND_COUNT]; /* yet to enter; in a breather, the whole wave to come */
    int size;                /* of the whole wave */
    float toughness;         /* factor on its enemies' health */
    float pace;              /* factor on their speed */
    int ticks;               /* since it began */
    /* Long after the last surge, stragglers speed up and gnaw any wall that they pass. A player can
     * outrun them, or swap their routes by stepping to and fro, but not for ever. */
    bool overdue;
    int fronts[FRONTS_MAX]; /* the gates round which the present surge comes in */
    float due;              /* enemies owed to the gates */
    /* Rows of UPGRADES. If the breather ends with no choice made, the first is taken. */
    int offers[UPGRADE_OFFERS];
    int offer_count;
} Waves;

typedef struct World World;

void waves_init(World *world);
void waves_advance(World *world);
void waves_take_offer(World *world, int offer);
void waves_end_breather(World *world);

/* What one of the kind enters this wave with. */
float waves_full_health(const World *world, Kind kind);

/* Alive, and yet to enter. */
int waves_enemies_left(const World *world);

#endif
