#include "game/rules/combat.h"

#include "game/rules/loot.h"
#include "game/world/motion.h"

enum { PATIENCE_TICKS = 3 * TICK_RATE };

static void report(World *world, EventType type, int enemy, Vec2 direction)
{
    events_add(&world->events, (Event){.type = type,
                                       .at = horde_position(&world->horde, enemy),
                                       .direction = direction,
                                       .detail = world->horde.body.kind[enemy]});
}

void combat_spill(World *world, Vec2 position)
{
    /* A large body may have swum to where swarmers cannot walk, or to an island. */
    const ff_field *walk = routes_field(&world->routes, KIND_SWARMER, ROUTE_OPEN);
    const bool afoot = walk && ff_field_distance(walk, cell_at(position)) < INFINITY &&
                       motion_fits(&world->board.level, hull_of_kind(KIND_SWARMER), position);
    const Kind kind = afoot ? KIND_SWARMER : KIND_WADER;
    for (int i = 0; i < SPLIT_SWARMERS; i++)
        horde_add(&world->horde, kind, position, world_full_health(world, kind));
}

static void reward(World *world, int enemy)
{
    const Kind kind = (Kind)world->horde.body.kind[enemy];
    Player *player = &world->player;
    world->tally.kills++;
    world->tally.kills_of_kind[kind]++;
    if (!world_has_player(world))
        return;
    world->tally.score += KINDS[kind].score;
    player_gain_bricks(player, player->stat[STAT_BRICK_YIELD]);
    pickups_roll(world, horde_position(&world->horde, enemy));
}

void combat_strike(World *world, int enemy, float damage, Vec2 direction, float knockback)
{
    Horde *horde = &world->horde;
    const KindInfo *kind = &KINDS[horde->body.kind[enemy]];
    if (board_terrain(&world->board, cell_at(horde_position(horde, enemy))) == TERRAIN_MUD)
        damage *= 1 + world->player.stat[STAT_MUD_BONUS];
    horde->body.health[enemy] -= damage;
    horde->body.flash[enemy] = HORDE_FLASH_TICKS;
    horde_push(horde, enemy, direction, kind->body_size > 1 ? knockback / 8 : knockback);
    const bool killed = horde->body.health[enemy] <= 0;
    report(world, killed ? EVENT_ENEMY_KILLED : EVENT_ENEMY_HIT, enemy, direction);
    if (killed)
        reward(world, enemy);
}

void combat_arrive(World *world, int enemy)
{
    world->horde.body.health[enemy] = 0;
    world->tally.arrived++;
    report(world, EVENT_ENEMY_ARRIVED, enemy, (Vec2){0, 0});
}

void combat_split_the_lost(World *world)
{
    const Bodies *body = &world->horde.body;
    for (int i = 0; i < world->horde.sorted; i++) {
        if (body->lost[i] < PATIENCE_TICKS || KINDS[body->kind[i]].body_size == 1 ||
            body->health[i] <= 0)
            continue;
        body->health[i] = 0;
        report(world, EVENT_ENEMY_SPLIT, i, (Vec2){0, 0});
        combat_spill(world, horde_position(&world->horde, i));
    }
}
