#include "game/rules/walls.h"

#include "game/rules/combat.h"
#include "game/world/walls_near.h"

const char *const BUILD_REASONS[BUILD_VERDICTS] = {
    [BUILD_OK] = "",
    [BUILD_TAKEN] = "Can't build here",
    [BUILD_GATE] = "Gates stay open",
    [BUILD_OCCUPIED] = "Too close",
    [BUILD_CROWDED] = "No room to push them aside",
    [BUILD_NO_BRICKS] = "Out of bricks",
};

enum {
    BLOW_TICKS = 19
}; /* between one enemy's blows; prime, so as not to keep time with a dodge */

static int price(Terrain terrain)
{
    return terrain == TERRAIN_WALL ? WALL_BRICKS : MUD_BRICKS;
}

static bool is_gate(const World *world, Cell cell)
{
    for (int i = 0; i < world->gate_count; i++)
        if (cell_equal(world->gates[i], cell))
            return true;
    return board_terrain(&world->board, cell) == TERRAIN_GATE;
}

static bool is_occupied(const World *world, Cell cell)
{
    if (world->setup.mode == MODE_SQUADS) /* or walls would blind the keep's gun */
        return vec_distance(cell_centre(cell), world->squads.keep.position) < KEEP_RANGE;
    return world_has_player(world) && cell_equal(cell, cell_at(world->player.position));
}

/* Finds the next enemy that a wall in the cell would touch. */
static bool next_in_the_way(const Horde *horde, Cell cell, Nearby *near)
{
    while (horde_next(horde, near))
        if (motion_gap(horde_position(horde, near->index), cell) <
            KINDS[horde_kind(horde, near->index)].radius)
            return true;
    return false;
}

static Nearby near_cell(Cell cell)
{
    return horde_near(cell_centre(cell), 0.5F + KIND_MAX_RADIUS);
}

static bool find_refuge(const World *world, int enemy, Cell cell, Vec2 *refuge)
{
    *refuge = horde_position(&world->horde, enemy);
    return motion_step_aside(&world->board.level, hull_of_kind(horde_kind(&world->horde, enemy)),
                             cell, refuge);
}

BuildVerdict walls_check(const World *world, Cell cell, Terrain terrain)
{
    const Terrain there = board_terrain(&world->board, cell);
    if (!terrain_walkable(there) ||
        (terrain == TERRAIN_MUD && TERRAINS[there].cost >= TERRAINS[terrain].cost))
        return BUILD_TAKEN;
    if (is_gate(world, cell))
        return BUILD_GATE;
    if (there == TERRAIN_START && world->setup.mode == MODE_SANDBOX)
        return BUILD_TAKEN; /* or the level being edited would have a hidden start */
    if (terrain == TERRAIN_WALL && is_occupied(world, cell))
        return BUILD_OCCUPIED;
    if (world_has_player(world) && world->player.bricks < (float)price(terrain))
        return BUILD_NO_BRICKS;
    Vec2 refuge;
    for (Nearby near = near_cell(cell);
         terrain == TERRAIN_WALL && next_in_the_way(&world->horde, cell, &near);)
        if (!find_refuge(world, near.index, cell, &refuge))
            return BUILD_CROWDED;
    return BUILD_OK;
}

static void clear_the_site(World *world, Cell cell)
{
    Player *player = &world->player;
    if (world_has_player(world) && motion_gap(player->position, cell) < PLAYER_RADIUS)
        motion_step_aside(&world->board.level, player_hull(), cell, &player->position);
    bool moved = false;
    for (Nearby near = near_cell(cell); next_in_the_way(&world->horde, cell, &near);) {
        Vec2 refuge;
        moved |= find_refuge(world, near.index, cell, &refuge);
        horde_place(&world->horde, near.index, refuge);
    }
    if (moved)
        horde_sort(&world->horde);
}

static void report(World *world, EventType type, Cell cell, int detail)
{
    events_add(&world->events, (Event){.type = type, .at = cell_centre(cell), .detail = detail});
}

void walls_build(World *world, Cell cell, Terrain terrain)
{
    Board *board = &world->board;
    const BuildVerdict verdict = walls_check(world, cell, terrain);
    if (verdict != BUILD_OK) {
        report(world, EVENT_BUILD_REFUSED, cell, (int)verdict);
        return;
    }
    if (terrain == TERRAIN_WALL) {
        clear_the_site(world, cell);
        world->tally.walls_built++;
    }
    board_cover(board, cell, terrain);
    player_gain_bricks(&world->player, (float)-price(terrain));
    report(world, terrain == TERRAIN_WALL ? EVENT_WALL_PLACED : EVENT_MUD_LAID, cell, 0);
}

void walls_remove(World *world, Cell cell)
{
    Board *board = &world->board;
    const Terrain there = board_terrain(board, cell);
    if (there != TERRAIN_WALL &&
        (there != TERRAIN_MUD || !board->beneath[level_index(&board->level, cell)]))
        return;
    /* A worn wall gives back less, or rebuilding would mend it for nothing. */
    player_gain_bricks(&world->player, (float)price(there) * (1 - board_wear(board, cell)));
    board_uncover(board, cell, world->rules);
    report(world, EVENT_WALL_REMOVED, cell, 0);
}

static void strike_wall(World *world, int enemy, size_t index)
{
    Board *board = &world->board;
    const float *stat = world->player.stat;
    const float seconds = BLOW_TICKS * TICK_SECONDS;
    const Cell cell = level_cell(&board->level, index);
    const Vec2 direction =
        vec_unit(vec_sub(cell_centre(cell), horde_position(&world->horde, enemy)));
    const float share =
        KINDS[horde_kind(&world->horde, enemy)].siege * seconds / stat[STAT_WALL_STRENGTH];
    const int damage = board->damage[index] + (int)(share * WALL_STRENGTH);
    events_add(&world->events,
               (Event){.type = EVENT_WALL_STRUCK, .at = cell_centre(cell), .direction = direction});
    if (stat[STAT_WALL_THORNS] > 0)
        combat_strike(world, enemy, stat[STAT_WALL_THORNS] * seconds, vec_scale(direction, -1), 0);
    if (damage < WALL_STRENGTH) {
        board->damage[index] = (uint16_t)damage;
        return;
    }
    board_uncover(board, cell, world->rules);
    world->tally.walls_lost++;
    report(world, EVENT_WALL_BROKEN, cell, 0);
}

void walls_besiege(World *world)
{
    const Horde *horde = &world->horde;
    const Level *level = &world->board.level;
    for (int i = 0; world->board.walls > 0 && i < horde->count; i++) {
        if (!horde_may_touch_wall(horde, i) ||
            (world->tick + horde_enemy(horde, i)->id) % BLOW_TICKS != 0 ||
            horde_enemy(horde, i)->health <= 0)
            continue;
        Cell cell;
        int32_t wall = horde_blocker(horde, i, &cell) ? (int32_t)level_index(level, cell) : -1;
        if (wall < 0 && world->waves.overdue) {
            const Hull hull = hull_of_kind(horde_kind(horde, i));
            wall = walls_in_reach(level, hull, walls_around(level, hull, horde_position(horde, i)));
        }
        if (wall >= 0 && level->cells[wall] == TERRAIN_WALL)
            strike_wall(world, i, (size_t)wall);
    }
}
