/* The whole tick with a large swarm, against one libtcod build of the same level, and against a
 * tenth of the swarm at equal density. Arguments are levels to use beside the shipped city. */
#include <libtcod/fov.h>
#include <libtcod/path.h>
#include <stdio.h>
#include <stdlib.h>

#include "game/bots/bot.h"
#include "game/rules/tick.h"
#include "load/assets.h"
#include "timing.h"

enum { SWARM = 100000, TICKS = 3600, PEER_EVERY = 400, SCALE_TICKS = 120, SCALE_ROUNDS = 5 };

static World *swarm_on(const Level *level, int enemies, ff_pool *pool)
{
    Problem problem;
    World *world = world_create(level, &(Setup){.seed = 1, .enemies = enemies},
                                &(Engine){.pool = pool}, &problem);
    if (!world) {
        fprintf(stderr, "%s\n", problem.text);
        exit(1);
    }
    return world;
}

static double time_tick(World *world, Bot *bot)
{
    const double began = now_ms();
    Command commands[BOT_COMMANDS_MAX];
    const int count = bot_think(bot, world, commands);
    for (int i = 0; i < count; i++)
        world_command(world, &commands[i]);
    world_tick(world);
    events_clear(&world->events);
    return now_ms() - began;
}

static void against_libtcod(const Level *level, ff_pool *pool)
{
    TCOD_map_t map = TCOD_map_new(level->width, level->height);
    for (size_t i = 0; i < level_area(level); i++)
        TCOD_map_set_properties(map, level_cell(level, i).x, level_cell(level, i).y, true,
                                terrain_walkable(level->cells[i]));
    TCOD_dijkstra_t peer = TCOD_dijkstra_new(map, 1.41421356F);
    World *world = swarm_on(level, SWARM, pool);
    Bot bot = {.type = BOT_SHOOTER};
    double ticks[TICKS];
    double builds[TICKS / PEER_EVERY];
    for (int tick = 0; tick < TICKS; tick++) {
        if (tick % PEER_EVERY == 0) {
            const double began = now_ms();
            TCOD_dijkstra_compute(peer, world->start.x, world->start.y);
            builds[tick / PEER_EVERY] = now_ms() - began;
        }
        ticks[tick] = time_tick(world, &bot);
    }
    const double build = quantile(builds, TICKS / PEER_EVERY, 0.5);
    const double median = quantile(ticks, TICKS, 0.5);
    const double slow = quantile(ticks, TICKS, 0.99);
    printf("| %s | %.1f | %.2f | %.2f | %.2f | %.2f | %d |\n", level->name, build, median,
           median / build, slow, slow / build, world->horde.count);
    world_destroy(world);
    TCOD_dijkstra_delete(peer);
    TCOD_map_delete(map);
}

static double median_tick_in_the_open(int side, int enemies, ff_pool *pool)
{
    Level level;
    Problem problem;
    if (!level_create(&level, side, side, TERRAIN_GROUND, &problem))
        exit(1);
    World *world = swarm_on(&level, enemies, pool);
    Bot bot = {.type = BOT_SHOOTER};
    double ticks[SCALE_TICKS];
    for (int tick = 0; tick < SCALE_TICKS; tick++)
        ticks[tick] = time_tick(world, &bot);
    world_destroy(world);
    level_free(&level);
    return quantile(ticks, SCALE_TICKS, 0.5);
}

static void against_a_tenth(ff_pool *pool)
{
    double few[SCALE_ROUNDS];
    double many[SCALE_ROUNDS];
    for (int round = 0; round < SCALE_ROUNDS; round++) {
        few[round] = median_tick_in_the_open(324, SWARM / 10, pool);
        many[round] = median_tick_in_the_open(1024, SWARM, pool);
    }
    const double small = quantile(few, SCALE_ROUNDS, 0.5);
    const double large = quantile(many, SCALE_ROUNDS, 0.5);
    printf(
        "\n10,000 enemies %.2f ms, 100,000 at equal density %.2f ms: %.1fx (target: at most 13x)\n",
        small, large, large / small);
}

int main(int argc, char **argv)
{
    Assets assets;
    assets_find(&assets);
    ff_pool *pool = ff_pool_create(2);
    puts("\nThe whole tick, 100,000 enemies, two threads, ms (targets: shares of 0.20 and 0.40)\n\n"
         "| level | libtcod build | median | share | p99 | share | left at the end "
         "|\n|---|---|---|---|---|---|---|");
    for (int i = 0; i < argc; i++) {
        Level level;
        Problem problem;
        if (!assets_load_level(&assets, i == 0 ? "city" : argv[i], NULL, 1, &level, NULL,
                               &problem)) {
            fprintf(stderr, "%s\n", problem.text);
            return 1;
        }
        if (level_area(&level) >= 1000000) /* a smaller level is no place for such a swarm */
            against_libtcod(&level, pool);
        level_free(&level);
    }
    against_a_tenth(pool);
    ff_pool_destroy(pool);
    return 0;
}
