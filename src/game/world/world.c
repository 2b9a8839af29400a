#include "game/world/world.h"

enum { USUAL_AREA = 750 }; /* open cells of a level that fits the window */

void world_fail(World *world, ff_status status)
{
    if (status == FF_OK)
        return;
    world->outcome = OUTCOME_FAILED;
    problem_set(&world->failure, "the game cannot go on: %s; try a smaller level%s",
                ff_status_text(status),
                status == FF_ERROR_MEMORY ? " or fewer enemies" : " or cheaper ground");
}

float world_roominess(const World *world)
{
    return clamp_float((float)world->open_cells / USUAL_AREA, 0.25F, 16);
}

float world_thinning(const World *world)
{
    return max_float(world_roominess(world) / 1.5F, 1);
}

float world_full_health(const World *world, Kind kind)
{
    /* A boss comes alone, so a large level does not thin it. */
    return KINDS[kind].health * world->waves.toughness *
           (kind == KIND_BOSS ? world_thinning(world) : 1);
}

int world_enemies_left(const World *world)
{
    return world->horde.count + waves_waiting(&world->waves);
}

bool world_kind_in_play(const World *world, Kind kind)
{
    if (world->setup.mode == MODE_SQUADS)
        return kind == KIND_RED || kind == KIND_BLUE;
    return kind == KIND_SWARMER || world->horde.of_kind[kind] > 0 ||
           world->waves.waiting[kind] > 0 ||
           (world_has_player(world) && level_area(&world->board.level) <= SMALL_LEVEL_CELLS &&
            kind < (Kind)ENEMY_KINDS);
}
