#include "game/bots/bot.h"

const char *const BOT_NAMES[BOT_COUNT] = {"none", "shooter", "builder"};

enum {
    THINK_TICKS = 6, /* it reacts ten times a second */
    SEEN_MAX = 64,
    WAYS = 16
};

#define SIGHT_RANGE 14.0F

/* The enemies in plain view, nearest first. */
typedef struct {
    int index[SEEN_MAX];
    float distance[SEEN_MAX];
    int count;
} Seen;

static void look_round(const World *world, Seen *seen)
{
    const Vec2 eye = world->player.position;
    const TerrainSet cover = terrain_stopping_shots();
    seen->count = 0;
    for (Nearby near = horde_near(eye, SIGHT_RANGE); horde_next(&world->horde, &near);) {
        const Vec2 position = horde_position(&world->horde, near.index);
        const float distance = vec_distance(eye, position);
        const float furthest = seen->count == SEEN_MAX ? seen->distance[SEEN_MAX - 1] : SIGHT_RANGE;
        if (distance >= furthest || !motion_line_clear(&world->board.level, cover, eye, position))
            continue;
        int slot = seen->count < SEEN_MAX ? seen->count++ : SEEN_MAX - 1;
        for (; slot > 0 && seen->distance[slot - 1] > distance; slot--) {
            seen->distance[slot] = seen->distance[slot - 1];
            seen->index[slot] = seen->index[slot - 1];
        }
        seen->distance[slot] = distance;
        seen->index[slot] = near.index;
    }
}

/* Roughly the damage a second that the weapon would do, aimed at the nearest enemy. */
static float promise_of(const World *world, const Seen *seen, Weapon weapon)
{
    const WeaponInfo *info = &WEAPONS[weapon];
    const Vec2 target = horde_position(&world->horde, seen->index[0]);
    const Vec2 line = vec_unit(vec_sub(target, world->player.position));
    if (!world->player.has_weapon[weapon] || seen->distance[0] > info->range)
        return 0;
    int reached = 0;
    for (int i = 0; i < seen->count; i++) {
        const Vec2 position = horde_position(&world->horde, seen->index[i]);
        const Vec2 offset = vec_sub(position, world->player.position);
        const float along = vec_dot(line, offset);
        reached += info->blast > 0
                       ? vec_distance(position, target) < info->blast
                       : along > 0 && along < info->range &&
                             fabsf(vec_cross(line, offset)) < 0.4F + along * info->scatter;
    }
    const float damage = info->damage * world->player.stat[STAT_DAMAGE];
    const float harm =
        (float)reached * clamp_float(horde_enemy(&world->horde, seen->index[0])->health, 0, damage);
    const float carried = (float)info->pellets * damage * (1 + world->player.stat[STAT_PIERCE] / 2);
    const bool bullets = info->speed > 0 && info->blast == 0;
    return (bullets && carried < harm ? carried : harm) / info->reload;
}

static int shoot(const World *world, const Seen *seen, Command *commands)
{
    const Player *player = &world->player;
    int count = 0;
    if (player->trigger != (seen->count > 0))
        commands[count++] = (Command){.type = COMMAND_FIRE, .choice = seen->count > 0};
    if (seen->count == 0)
        return count;
    Weapon best = player->weapon;
    for (Weapon weapon = 0; weapon < WEAPON_COUNT; weapon++)
        if (promise_of(world, seen, weapon) > promise_of(world, seen, best))
            best = weapon;
    if (best != player->weapon)
        commands[count++] = (Command){.type = COMMAND_WEAPON, .choice = (int32_t)best};
    const int target = seen->index[0];
    const Vec2 position = horde_position(&world->horde, target);
    const Vec2 last = {world->horde.body.last_x[target], world->horde.body.last_y[target]};
    const float flight =
        WEAPONS[best].speed > 0 ? seen->distance[0] / WEAPONS[best].speed * TICK_RATE : 0;
    commands[count++] = command_toward(
        COMMAND_AIM, vec_step(position, vec_sub(position, last), flight + THINK_TICKS / 2.0F));
    return count;
}

static float danger_at(const World *world, const Seen *seen, Vec2 position)
{
    float danger = 0;
    for (int i = 0; i < seen->count; i++) {
        const KindInfo *kind = &KINDS[horde_kind(&world->horde, seen->index[i])];
        const float distance =
            vec_distance(horde_position(&world->horde, seen->index[i]), position);
        const float gap = max_float(distance - kind->radius, 0);
        danger += kind->bite / (gap * gap + 0.5F);
    }
    return danger;
}

/* How good it would be to run that way: firm ground and no enemies; then either its post, or
 * room ahead and pickups. */
static float appeal_of(const Bot *bot, const World *world, const Seen *seen, const Vec2 *post,
                       Vec2 way)
{
    const Level *level = &world->board.level;
    const Vec2 here = world->player.position;
    const float room = motion_ray(level, terrain_stopping_feet(), here, way, post ? 1.2F : 5);
    const Vec2 there = vec_step(here, way, clamp_float(room - PLAYER_RADIUS, 0, 1.6F));
    float appeal = 0.35F * room + 0.5F * vec_dot(way, bot->heading) - danger_at(world, seen, there);
    if (post)
        return appeal - 2 * vec_distance(there, *post);
    for (int i = 0; i < world->pickups.count; i++)
        appeal += 6 / (vec_distance(there, world->pickups.items[i].position) + 2);
    if (seen->count == 0) /* with nobody to run from, it does not stray for ever */
        appeal -= max_float(vec_distance(there, cell_centre(world->start)), SIGHT_RANGE);
    return appeal - 0.5F * (float)TERRAINS[level_terrain(level, cell_at(there))].cost;
}

static Vec2 best_way(const Bot *bot, const World *world, const Seen *seen)
{
    const float sixteenth = 0.41421356F; /* the tangent of that much of a turn */
    Vec2 waypoint;
    const Vec2 *post =
        bot->type == BOT_BUILDER && lane_way_home(&bot->lane, world, &waypoint) ? &waypoint : NULL;
    Vec2 way = {1, 0};
    Vec2 best = way;
    float highest = -INFINITY;
    for (int i = 0; i < WAYS; i++) {
        const float appeal = appeal_of(bot, world, seen, post, way);
        if (appeal > highest) {
            highest = appeal;
            best = way;
        }
        way = vec_turn(way, sixteenth);
    }
    return best;
}

static bool about_to_be_bitten(const World *world, const Seen *seen)
{
    return seen->count > 0 &&
           seen->distance[0] < 0.7F + KINDS[horde_kind(&world->horde, seen->index[0])].radius;
}

static int favourite_offer(const Waves *waves)
{
    static const int LIKING[STAT_COUNT] = {
        [STAT_DAMAGE] = 6,  [STAT_FIRE_RATE] = 5,  [STAT_PIERCE] = 4,     [STAT_MAX_HEALTH] = 3,
        [STAT_MENDING] = 2, [STAT_BLAST_SIZE] = 1, [STAT_BARRELS] = 6,    [STAT_BOUNCES] = 5,
        [STAT_SHELLS] = 3,  [STAT_LEECH] = 2,      [STAT_CHAIN_BURST] = 1};
    int best = 0;
    for (int i = 1; i < waves->offer_count; i++)
        if (LIKING[UPGRADES[waves->offers[i]].stat] > LIKING[UPGRADES[waves->offers[best]].stat])
            best = i;
    return best;
}

int bot_think(Bot *bot, const World *world, Command commands[BOT_COMMANDS_MAX])
{
    if (bot->type == BOT_NONE || !world_has_player(world) || world->tick % THINK_TICKS != 0)
        return 0;
    Seen seen;
    look_round(world, &seen);
    int count = shoot(world, &seen, commands);
    if (bot->type == BOT_BUILDER) {
        if (bot->lane.length == 0)
            bot->lane = lane_plan(world);
        count += lane_next_job(&bot->lane, world, &commands[count]);
    }
    bot->heading = best_way(bot, world, &seen);
    commands[count++] = command_toward(COMMAND_MOVE, bot->heading);
    if (about_to_be_bitten(world, &seen) && world->player.dash_wait == 0)
        commands[count++] = (Command){.type = COMMAND_DASH};
    if (world->waves.offer_count > 0)
        commands[count++] =
            (Command){.type = COMMAND_UPGRADE, .choice = favourite_offer(&world->waves)};
    return count;
}
