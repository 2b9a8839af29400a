#include "game/bots/wayfinding.h"

#include <stdlib.h>

enum { REACH = 24, SIDE = 2 * REACH + 1, MIDDLE = REACH * SIDE + REACH, UNSEEN = -1 };

/* A breadth-first search of the square round the player. */
typedef struct {
    Cell corner;
    int16_t came_from[SIDE * SIDE];
} Search;

static Cell cell_of(const Search *search, int place)
{
    return (Cell){search->corner.x + place % SIDE, search->corner.y + place / SIDE};
}

/* Returns the place nearest the target that feet can reach. */
static int search_toward(Search *search, const Level *level, Cell target)
{
    int16_t queue[SIDE * SIDE] = {MIDDLE};
    for (int place = 0; place < SIDE * SIDE; place++)
        search->came_from[place] = UNSEEN;
    search->came_from[MIDDLE] = MIDDLE;
    int best = MIDDLE;
    int shortest = INT32_MAX;
    for (int head = 0, tail = 1; head < tail && shortest > 0; head++) {
        const int place = queue[head];
        const int distance = cell_distance_squared(cell_of(search, place), target);
        if (distance < shortest) {
            shortest = distance;
            best = place;
        }
        for (Facing facing = 0; facing < FACING_COUNT; facing++) {
            const int x = place % SIDE + FACINGS[facing].step.x;
            const int y = place / SIDE + FACINGS[facing].step.y;
            const int next = y * SIDE + x;
            if (x < 0 || x >= SIDE || y < 0 || y >= SIDE || search->came_from[next] != UNSEEN ||
                !terrain_walkable(level_terrain(level, cell_of(search, next))))
                continue;
            search->came_from[next] = (int16_t)place;
            queue[tail++] = (int16_t)next;
        }
    }
    return best;
}

/* The horde's field leads from the target to the player, so its near end is the way there. */
static Cell bring_within_reach(const World *world, Cell target)
{
    const ff_field *field = routes_field(&world->routes, KIND_SWARMER, ROUTE_OPEN);
    const Cell here = cell_at(world->player.position);
    for (Cell cell = target; field;) {
        if (abs(cell.x - here.x) < REACH && abs(cell.y - here.y) < REACH)
            return cell;
        const Cell next = ff_field_next(field, cell);
        if (cell_equal(next, cell))
            break;
        cell = next;
    }
    return target;
}

/* Both of the player's shoulders pass. */
static bool has_clear_run(const World *world, Vec2 to)
{
    const Vec2 from = world->player.position;
    const Vec2 way = vec_unit(vec_sub(to, from));
    const Vec2 aside = vec_scale((Vec2){-way.y, way.x}, 0.8F * PLAYER_RADIUS);
    const Level *level = &world->board.level;
    const TerrainSet solid = terrain_stopping_feet();
    return motion_line_clear(level, solid, vec_add(from, aside), vec_add(to, aside)) &&
           motion_line_clear(level, solid, vec_sub(from, aside), vec_sub(to, aside));
}

Vec2 wayfinding_next(const World *world, Vec2 target)
{
    const float longest_run = 5;
    const Vec2 here = world->player.position;
    if (vec_distance(here, target) < longest_run && has_clear_run(world, target))
        return target;
    Search search = {.corner = {cell_at(here).x - REACH, cell_at(here).y - REACH}};
    int place =
        search_toward(&search, &world->board.level, bring_within_reach(world, cell_at(target)));
    for (; search.came_from[place] != MIDDLE; place = search.came_from[place]) {
        const Vec2 point = cell_centre(cell_of(&search, place));
        if (vec_distance(here, point) < longest_run && has_clear_run(world, point))
            break;
    }
    return cell_centre(cell_of(&search, place));
}
