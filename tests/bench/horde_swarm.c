#include "horde_swarm.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef AGAINST_RELEASE_1
#include "app/assets.h"
#include "game/session.h"
#define THIS_RELEASE RELEASE_1
#define RELEASE_NAME "1.0.0"
#else
#include "game/session/session.h"
#include "load/assets.h"
#define RELEASE_NAME "this"
#endif

struct Swarm {
    Session session;
    ff_pool *pool;
};

static bool load_level(Level *level, const char *name, Problem *problem)
{
    if (!name)
        return level_create(level, FF_MAX_SIDE, FF_MAX_SIDE, TERRAIN_GROUND, problem);
    Assets assets;
    assets_find(&assets);
    return assets_load_level(&assets, name, NULL, 1, level, NULL, problem);
}

static Swarm *start(const SwarmPlan *plan)
{
    Problem problem = {"out of memory"};
    Swarm *swarm = calloc(1, sizeof *swarm);
    Level level;
    const SessionPlan session = {.level = &level,
                                 .setup = {.seed = 1, .enemies = plan->enemies},
                                 .engine = {.pool = ff_pool_create(2), .kernel = plan->kernel},
                                 .bot = plan->level ? BOT_SHOOTER : BOT_NONE};
    if (!swarm || !session.engine.pool || !load_level(&level, plan->level, &problem) ||
        !session_start(&swarm->session, &session, &problem)) {
        fprintf(stderr, "%s\n", problem.text);
        exit(1);
    }
    level_free(&level);
    swarm->pool = session.engine.pool;
    if (!plan->level)
        session_command(&swarm->session, &(Command){.type = COMMAND_MOVE, .x = COMMAND_UNIT});
    return swarm;
}

static void tick(Swarm *swarm)
{
    events_clear(&swarm->session.world->events);
    session_tick(&swarm->session);
}

static SwarmView view(const Swarm *swarm)
{
    const World *world = swarm->session.world;
    const Bodies *body = &world->horde.body;
    return (SwarmView){
        world->player.position, world->horde.count, body->x, body->y, body->vx, body->vy};
}

static void end(Swarm *swarm)
{
    session_free(&swarm->session);
    ff_pool_destroy(swarm->pool);
    free(swarm);
}

const Release THIS_RELEASE = {RELEASE_NAME, start, tick, view, end};
