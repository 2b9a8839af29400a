/* The whole state of a game. The same level, setup and commands give the same world, whatever
 * the threads, kernel or frame rate. Outside src/game it is read freely and changed only through
 * the calls below. */
#ifndef GAME_RULES_WORLD_H
#define GAME_RULES_WORLD_H

#include "base/random.h"
#include "game/rules/pickups.h"
#include "game/rules/player.h"
#include "game/rules/sandbox.h"
#include "game/rules/squads.h"
#include "game/rules/walls.h"
#include "game/rules/waves.h"
#include "game/world/board.h"
#include "game/world/command.h"
#include "game/world/events.h"
#include "game/world/flocking.h"
#include "game/world/horde.h"
#include "game/world/routes.h"
#include "game/world/setup.h"

/* How a game is computed; none of it changes the outcome. Zero is the default of each member. */
typedef struct {
    ff_pool *pool; /* borrowed; NULL is one thread */
    ff_kernel kernel;
    double (*clock)(void); /* seconds; only to fill in Timings */
} Engine;

/* Seconds that the last of each took. The fields' own are in routes.last_update. */
typedef struct {
    double cost, horde;
} Timings;

typedef enum {
    OUTCOME_OPEN,
    OUTCOME_LOST,  /* the player died, or both squads fell */
    OUTCOME_WON,   /* the swarm is gone, or the keep fell */
    OUTCOME_FAILED /* out of memory or range: see `failure` */
} Outcome;

typedef struct {
    int64_t score;
    int kills, arrived, walls_built, walls_lost;
    int kills_of_kind[KIND_COUNT];
} Tally;

enum { GATES_MAX = 4096 };

struct World {
    Setup setup;
    Engine engine;
    int64_t tick; /* how many have run; it stops when the outcome is settled */
    Outcome outcome;
    Problem failure;
    Random random;

    Board board;
    Cell start;            /* the level's, or one picked for it */
    Cell gates[GATES_MAX]; /* likewise; none in the sandbox, where they are only terrain */
    int gate_count;
    int open_cells; /* that can reach the start; 0 in the sandbox */
    Routes routes;
    Horde horde;
    float sliders[SLIDER_COUNT];

    Player player; /* these four in survival only */
    Shots shots;
    Pickups pickups;
    Waves waves;
    Squads squads;
    Sandbox sandbox;

    Tally tally;
    Timings timings;
    Events events; /* they gather until their reader calls events_clear */
};

/* Copies the level. NULL, with the cause, if it cannot be played. `engine` may be NULL. */
World *world_create(const Level *level, const Setup *setup, const Engine *engine, Problem *problem);
void world_destroy(World *world);

/* Takes effect at once, even between ticks; the fields follow at the next refresh or tick. */
void world_command(World *world, const Command *command);

/* Brings the fields up to date with the commands so far, for a picture between ticks. Calling it
 * or not makes no difference to the game. */
void world_refresh(World *world);

void world_tick(World *world);

/* For the rules: ends the game with OUTCOME_FAILED, unless `status` is FF_OK. */
void world_fail(World *world, ff_status status);

/* Of the board, the actors, the score and the random state. Timers and the like are left out: a
 * difference there soon shows in these. Recordings store it, so what it covers must not change. */
uint64_t world_hash(const World *world);

static inline bool world_has_player(const World *world)
{
    return world->setup.mode == MODE_SURVIVAL;
}

static inline bool world_is_swarm(const World *world)
{
    return world_has_player(world) && world->setup.enemies > 0;
}

#endif
