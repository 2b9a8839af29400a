/* Plays the bots over many seeds and prints how far they get. Exits 1 if a target is missed. */
#include <stdio.h>
#include <stdlib.h>

#include "game/bots/bot.h"
#include "game/rules/tick.h"
#include "game/rules/walls.h"
#include "load/assets.h"

enum {
    SEEDS = 20,
    SEEDS_ELSEWHERE = 3,
    STALL_SECONDS = 60 /* of a wave with no enemy killed, player bitten or wall broken */
};

typedef enum { STYLE_IDLE, STYLE_SHOOTER, STYLE_BUILDER, STYLE_SEALER, STYLE_COUNT } Style;

static const char *const STYLE_NAMES[STYLE_COUNT] = {"idle", "shooter", "builder", "sealed in"};

typedef struct {
    int waves[SEEDS]; /* reached, ascending */
    int count;
    int largest_wave;
    double minutes, quietest; /* the mean game; the longest lull in seconds */
} Results;

/* Shoots as the shooter does, from inside a ring of walls that it mends while bricks last. */
static void keep_sealed(World *world)
{
    enum { REACH = 3 };
    for (int y = -REACH; y <= REACH; y++) {
        for (int x = -REACH; x <= REACH; x++) {
            const Cell cell = {world->start.x + x, world->start.y + y};
            const Command wall = command_at(COMMAND_WALL, cell);
            if ((abs(x) == REACH || abs(y) == REACH) &&
                walls_check(world, cell, TERRAIN_WALL) == BUILD_OK)
                world_command(world, &wall);
        }
    }
}

static int ascending(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static void play(World *world, Style style, Results *results)
{
    Bot bot = {.type = style == STYLE_IDLE      ? BOT_NONE
                       : style == STYLE_BUILDER ? BOT_BUILDER
                                                : BOT_SHOOTER};
    int64_t last_blow = 0;
    while (world->outcome == OUTCOME_OPEN && world->tick - last_blow <= STALL_SECONDS * TICK_RATE) {
        Command commands[BOT_COMMANDS_MAX];
        const int count = bot_think(&bot, world, commands);
        for (int i = 0; i < count; i++)
            world_command(world, &commands[i]);
        if (style == STYLE_SEALER && world->tick % TICK_RATE == 0)
            keep_sealed(world);
        world_tick(world);
        const int *seen = world->events.of_type;
        if (world->waves.breather_ticks || seen[EVENT_ENEMY_KILLED] || seen[EVENT_PLAYER_HURT] ||
            seen[EVENT_WALL_BROKEN])
            last_blow = world->tick;
        results->quietest = fmax(results->quietest, (double)(world->tick - last_blow) / TICK_RATE);
        events_clear(&world->events);
    }
    results->waves[results->count++] = world->waves.number;
    results->largest_wave = max_int(results->largest_wave, world->waves.size);
    results->minutes += (double)world->tick / TICK_RATE / 60;
}

static double median(const Results *results)
{
    const int middle_two =
        results->waves[(results->count - 1) / 2] + results->waves[results->count / 2];
    return middle_two / 2.0;
}

static Results measure(const Assets *assets, const char *name, Difficulty difficulty, Style style,
                       int seeds)
{
    Results results = {0};
    for (uint64_t seed = 1; seed <= (uint64_t)seeds; seed++) {
        Level level;
        Problem problem;
        World *world = assets_load_level(assets, name, NULL, seed, &level, NULL, &problem)
                           ? world_create(&level, &(Setup){.difficulty = difficulty, .seed = seed},
                                          NULL, &problem)
                           : NULL;
        if (!world) {
            fprintf(stderr, "%s\n", problem.text);
            exit(1);
        }
        play(world, style, &results);
        world_destroy(world);
        level_free(&level);
    }
    qsort(results.waves, (size_t)seeds, sizeof *results.waves, ascending);
    printf("| %-8s | %-10s | %-9s | %5d | %11.1f | %2d to %2d | %7.1f | %12d | %12.0f s |\n", name,
           DIFFICULTIES[difficulty].name, STYLE_NAMES[style], seeds, median(&results),
           results.waves[0], results.waves[seeds - 1], results.minutes / seeds,
           results.largest_wave, results.quietest);
    fflush(stdout);
    return results;
}

static bool check(bool holds, const char *target)
{
    printf("%-6s %s\n", holds ? "ok" : "MISSED", target);
    return holds;
}

/* With an argument, only the default level at normal difficulty. */
int main(int argc, char **argv)
{
    (void)argv;
    Assets assets;
    assets_find(&assets);
    const char *usual = assets_default_level(MODE_SURVIVAL);
    puts("| level    | difficulty | player    | seeds | median wave | range    | minutes | largest "
         "wave | longest lull   |\n"
         "|---|---|---|---|---|---|---|---|---|");
    Results results[STYLE_COUNT];
    double quietest = 0;
    for (Style style = 0; style < STYLE_COUNT; style++) {
        results[style] = measure(&assets, usual, DIFFICULTY_NORMAL, style, SEEDS);
        quietest = fmax(quietest, results[style].quietest);
    }
    for (Style style = STYLE_SHOOTER; argc == 1 && style <= STYLE_BUILDER; style++) {
        for (Difficulty other = DIFFICULTY_EASY; other < DIFFICULTY_COUNT; other++)
            quietest =
                fmax(quietest, measure(&assets, usual, other, style, SEEDS_ELSEWHERE).quietest);
        for (int i = 1; i < assets.level_count; i++)
            quietest = fmax(quietest, measure(&assets, assets.levels[i], DIFFICULTY_NORMAL, style,
                                              SEEDS_ELSEWHERE)
                                          .quietest);
    }
    const double shooter = median(&results[STYLE_SHOOTER]);
    const double builder = median(&results[STYLE_BUILDER]);
    putchar('\n');
    bool ok = check(results[STYLE_IDLE].waves[SEEDS - 1] <= 2,
                    "a player who does nothing dies by wave 2");
    ok &= check(shooter >= 5 && shooter <= 10, "the shooter's median is wave 5 to 10");
    ok &= check(builder >= 1.3 * shooter, "the builder's is at least 30% further");
    ok &=
        check(median(&results[STYLE_SEALER]) <= builder, "sealing yourself in does not beat that");
    ok &= check(quietest < STALL_SECONDS, "no wave stalls: no lull lasts a minute");
    return ok ? 0 : 1;
}
