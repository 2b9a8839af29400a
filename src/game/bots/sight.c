#include "game/bots/sight.h"

#define SCREEN_HALF_WIDTH 22.0F
#define SCREEN_HALF_HEIGHT 12.0F

void sight_look_round(const World *world, Seen *seen)
{
    const Vec2 eye = world->player.position;
    const TerrainSet cover = terrain_stopping_shots();
    seen->count = 0;
    for (Nearby near = horde_near(eye, SIGHT_RANGE); horde_next(&world->horde, &near);) {
        const Vec2 position = horde_position(&world->horde, near.index);
        const float distance = vec_distance(eye, position);
        const float furthest = seen->count == SEEN_MAX ? seen->distance[SEEN_MAX - 1] : SIGHT_RANGE;
        if (distance >= furthest || !kind_is_enemy(horde_kind(&world->horde, near.index)) ||
            !motion_line_clear(&world->board.level, cover, eye, position))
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

void sight_prefer(Seen *seen, int slot)
{
    const int index = seen->index[slot];
    const float distance = seen->distance[slot];
    for (; slot > 0; slot--) {
        seen->index[slot] = seen->index[slot - 1];
        seen->distance[slot] = seen->distance[slot - 1];
    }
    seen->index[0] = index;
    seen->distance[0] = distance;
}

static bool is_on_screen(const World *world, Vec2 position)
{
    const Vec2 offset = vec_sub(position, world->player.position);
    return fabsf(offset.x) < SCREEN_HALF_WIDTH && fabsf(offset.y) < SCREEN_HALF_HEIGHT;
}

int sight_find(const World *world, Kind kind)
{
    const Horde *horde = &world->horde;
    float shortest = INFINITY;
    int nearest = -1;
    for (Nearby near = horde_near(world->player.position, SCREEN_HALF_WIDTH);
         horde->of_kind[kind] > 0 && horde_next(horde, &near);) {
        const Vec2 position = horde_position(horde, near.index);
        const float distance = vec_distance(position, world->player.position);
        if (horde_kind(horde, near.index) == kind && distance < shortest &&
            is_on_screen(world, position)) {
            shortest = distance;
            nearest = near.index;
        }
    }
    return nearest;
}

int sight_count_near(const World *world, Vec2 position, float reach)
{
    int count = 0;
    for (Nearby near = horde_near(position, reach); horde_next(&world->horde, &near);)
        count += kind_is_enemy(horde_kind(&world->horde, near.index)) &&
                 vec_distance(position, horde_position(&world->horde, near.index)) < reach;
    return count;
}
