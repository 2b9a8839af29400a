#include "game/rules/shooting.h"

#include "game/rules/combat.h"
#include "game/world/motion.h"

#define SHOT_RADIUS 0.1F

typedef struct {
    Vec2 from, direction;
    float length;
} Line;

/* How far along the line it first touches the enemy; INFINITY if it does not. */
static float contact(const Horde *horde, int enemy, Line line)
{
    const float radius = KINDS[horde_kind(horde, enemy)].radius + SHOT_RADIUS;
    const Vec2 offset = vec_sub(horde_position(horde, enemy), line.from);
    const float aside = vec_cross(line.direction, offset);
    if (fabsf(aside) >= radius)
        return INFINITY;
    const float along = vec_dot(line.direction, offset);
    const float half_chord = sqrtf(radius * radius - aside * aside);
    if (along + half_chord < 0 || along - half_chord > line.length)
        return INFINITY;
    return along > half_chord ? along - half_chord : 0;
}

static Nearby near_line(Line line)
{
    return horde_near(vec_step(line.from, line.direction, line.length / 2),
                      line.length / 2 + KIND_MAX_RADIUS + SHOT_RADIUS);
}

static Line clipped_line(const World *world, Vec2 from, Vec2 direction, float length)
{
    return (Line){
        from, direction,
        motion_ray(&world->board.level, terrain_stopping_shots(), from, direction, length)};
}

static void strike(World *world, int enemy, Weapon weapon, Vec2 direction, float share)
{
    const float *stat = world->player.stat;
    combat_strike(world, enemy, WEAPONS[weapon].damage * stat[STAT_DAMAGE] * share, direction,
                  WEAPONS[weapon].knockback * stat[STAT_KNOCKBACK] * share);
}

static void fire_beam(World *world, Weapon weapon, Vec2 from, Vec2 direction)
{
    const Line line = clipped_line(world, from, direction, WEAPONS[weapon].range);
    for (Nearby near = near_line(line); horde_next(&world->horde, &near);)
        if (contact(&world->horde, near.index, line) < INFINITY)
            strike(world, near.index, weapon, direction, 1);
    events_add(
        &world->events,
        (Event){.type = EVENT_BEAM, .at = from, .direction = direction, .size = line.length});
}

static void burst(World *world, Weapon weapon, Vec2 centre)
{
    const float radius = WEAPONS[weapon].blast * world->player.stat[STAT_BLAST_SIZE];
    const TerrainSet cover = terrain_stopping_shots();
    for (Nearby near = horde_near(centre, radius + KIND_MAX_RADIUS);
         horde_next(&world->horde, &near);) {
        const Vec2 position = horde_position(&world->horde, near.index);
        const float gap =
            vec_distance(centre, position) - KINDS[horde_kind(&world->horde, near.index)].radius;
        if (gap < radius && motion_line_clear(&world->board.level, cover, centre, position))
            strike(world, near.index, weapon, vec_unit(vec_sub(position, centre)),
                   1 - clamp_float(gap / radius, 0, 1) / 2);
    }
    events_add(&world->events, (Event){.type = EVENT_BLAST, .at = centre, .size = radius});
}

void weapons_fire(World *world)
{
    const Player *player = &world->player;
    const WeaponInfo *info = &WEAPONS[player->weapon];
    events_add(&world->events,
               (Event){.type = EVENT_FIRED,
                       .at = vec_step(player->position, player->facing, PLAYER_RADIUS * 1.6F),
                       .direction = player->facing,
                       .detail = (int)player->weapon});
    if (info->speed == 0) {
        fire_beam(world, player->weapon, player->position, player->facing);
        return;
    }
    float range = info->range;
    if (info->blast > 0 && player->aiming) /* a charge bursts where it was aimed */
        range = clamp_float(vec_distance(player->position, player->aim), 3, range);
    for (int i = 0; i < info->pellets && world->shots.count < SHOTS_MAX; i++) {
        /* Each pellet keeps to its own slice of the cone, so that a spread has no holes. */
        const float slice =
            ((float)i + random_between(&world->random, 0, 1)) / (float)info->pellets;
        world->shots.items[world->shots.count++] = (Shot){
            .position = player->position,
            .last = player->position,
            .direction = vec_turn(player->facing, info->scatter * (2 * slice - 1)),
            .range = range,
            .power = 1,
            .pierce = (int)player->stat[STAT_PIERCE],
            .weapon = player->weapon,
        };
    }
}

static bool has_hit(const Shot *shot, uint32_t id)
{
    for (int i = 0; i < shot->hits; i++)
        if (shot->hit[i] == id)
            return true;
    return false;
}

/* The first enemy on the line that the shot has not passed through, or -1. */
static int next_victim(const Horde *horde, const Shot *shot, Line line, float *distance)
{
    int victim = -1;
    *distance = INFINITY;
    for (Nearby near = near_line(line); horde_next(horde, &near);) {
        const float along = contact(horde, near.index, line);
        if (along < *distance && !has_hit(shot, horde_enemy(horde, near.index)->id)) {
            *distance = along;
            victim = near.index;
        }
    }
    return victim;
}

/* Strikes the victim, and returns whether the shot goes on. What a kill does not use up carries
 * to the next in line, so that a bullet cuts a furrow in a weak crowd. */
static bool pass_through(World *world, Shot *shot, int victim)
{
    const float least_power = 0.15F;
    const float before = horde_enemy(&world->horde, victim)->health;
    strike(world, victim, shot->weapon, shot->direction, shot->power);
    const float after = horde_enemy(&world->horde, victim)->health;
    shot->power = after < 0 ? shot->power * after / (after - before) : 0;
    if (shot->power < least_power && shot->pierce > 0) {
        shot->pierce--;
        shot->power = 0.5F;
    }
    shot->hit[shot->hits++] = horde_enemy(&world->horde, victim)->id;
    return shot->power >= least_power && shot->hits < SHOT_HITS_MAX;
}

/* Sweeps the whole of a tick's flight, so that no speed skips a wall or an enemy. Returns whether
 * the shot flies on. */
static bool fly(World *world, Shot *shot)
{
    const WeaponInfo *info = &WEAPONS[shot->weapon];
    const float flight = clamp_float(info->speed * TICK_SECONDS, 0, shot->range);
    const Line line = clipped_line(world, shot->position, shot->direction, flight);

    float distance = 0;
    for (int victim; (victim = next_victim(&world->horde, shot, line, &distance)) >= 0;) {
        if (info->blast > 0) {
            burst(world, shot->weapon, vec_step(line.from, line.direction, distance - SHOT_RADIUS));
            return false;
        }
        if (!pass_through(world, shot, victim))
            return false;
    }
    shot->last = shot->position;
    shot->position = vec_step(line.from, line.direction, line.length);
    shot->range -= flight;
    const bool stopped = line.length < flight;
    if (!stopped && shot->range > 0)
        return true;
    if (info->blast > 0)
        burst(world, shot->weapon, vec_step(shot->position, shot->direction, -SHOT_RADIUS));
    else if (stopped)
        events_add(&world->events, (Event){.type = EVENT_SHOT_STOPPED,
                                           .at = shot->position,
                                           .direction = shot->direction});
    return false;
}

void shots_advance(World *world)
{
    Shots *shots = &world->shots;
    int flying = 0;
    for (int i = 0; i < shots->count; i++)
        if (fly(world, &shots->items[i]))
            shots->items[flying++] = shots->items[i];
    shots->count = flying;
}
