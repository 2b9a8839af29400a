#include "game/rules/combat.h"

#include "game/rules/loot.h"
#include "game/world/motion.h"

enum { PATIENCE_TICKS = 3 * TICK_RATE };

static void report(World *world, EventType type, int enemy, Vec2 direction)
{
    events_add(&world->events, (Event){.type = type,
                                       .at = horde_position(&world->horde, enemy),
                                       .direction = direction,
                                       .detail = (int)horde_kind(&world->horde, enemy)});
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
    const Kind kind = horde_kind(&world->horde, enemy);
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
    const KindInfo *kind = &KINDS[horde_kind(horde, enemy)];
    if (board_terrain(&world->board, cell_at(horde_position(horde, enemy))) == TERRAIN_MUD)
        damage *= 1 + world->player.stat[STAT_MUD_BONUS];
    Enemy *struck = horde_enemy(horde, enemy);
    struck->health -= damage;
    struck->flash_end = horde->clock + HORDE_FLASH_TICKS;
    horde_push(horde, enemy, direction, kind->body_size > 1 ? knockback / 8 : knockback);
    const bool killed = struck->health <= 0;
    report(world, killed ? EVENT_ENEMY_KILLED : EVENT_ENEMY_HIT, enemy, direction);
    if (!killed)
        return;
    reward(world, enemy);
    horde_remove(horde, enemy);
}

void combat_arrive(World *world, int enemy)
{
    horde_remove(&world->horde, enemy);
    world->tally.arrived++;
    report(world, EVENT_ENEMY_ARRIVED, enemy, (Vec2){0, 0});
}

void combat_split_the_lost(World *world)
{
    Horde *horde = &world->horde;
    for (int i = 0; i < world->horde.sorted; i++) {
        if (KINDS[horde_kind(horde, i)].body_size == 1 ||
            horde_enemy(horde, i)->lost < PATIENCE_TICKS || horde_enemy(horde, i)->health <= 0)
            continue;
        horde_remove(horde, i);
        report(world, EVENT_ENEMY_SPLIT, i, (Vec2){0, 0});
        combat_spill(world, horde_position(&world->horde, i));
    }
}
