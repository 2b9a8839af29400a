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
    SwarmPlayer player;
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
                                 .bot = plan->player == PLAYER_BOT ? BOT_SHOOTER : BOT_NONE};
    if (!swarm || !session.engine.pool || !load_level(&level, plan->level, &problem) ||
        !session_start(&swarm->session, &session, &problem)) {
        fprintf(stderr, "%s\n", problem.text);
        exit(1);
    }
    level_free(&level);
    swarm->pool = session.engine.pool;
    swarm->player = plan->player;
    if (plan->player == PLAYER_RUNS)
        session_command(&swarm->session, &(Command){.type = COMMAND_MOVE, .x = COMMAND_UNIT});
    return swarm;
}

static void circle(Session *session)
{
    enum { LAP_TICKS = 300 };
    const float angle = 2 * (float)M_PI * (float)session->world->tick / LAP_TICKS;
    const Vec2 way = {cosf(angle), sinf(angle)};
    const Command commands[] = {
        command_toward(COMMAND_MOVE, way),
        command_toward(COMMAND_AIM, vec_step(session->world->player.position, way, 5)),
        {.type = COMMAND_FIRE, .choice = 1}};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        session_command(session, &commands[i]);
}

static void tick(Swarm *swarm)
{
    if (swarm->player == PLAYER_CIRCLES)
        circle(&swarm->session);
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
