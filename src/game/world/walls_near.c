#include "game/world/walls_near.h"

#define REACH 0.6F /* beyond the body's edge; it takes in a wall that lies diagonally */

WallsFound walls_in(const Level *level, Cell corner, int size, Vec2 position)
{
    WallsFound found = {0};
    for (int y = corner.y; y < corner.y + size; y++) {
        for (int x = corner.x; x < corner.x + size; x++) {
            if (!terrain_is_barrier(level_terrain(level, (Cell){x, y})))
                continue;
            const float gap = motion_gap(position, (Cell){x, y});
            if (found.count++ == 0 || gap < found.gap) {
                found.nearest = (Cell){x, y};
                found.gap = gap;
            }
        }
    }
    return found;
}

WallsFound walls_around(const Level *level, Hull hull, Vec2 position)
{
    const Cell here = hull_anchor(hull, position);
    return walls_in(level, (Cell){here.x - 1, here.y - 1}, hull_size(hull) + 2, position);
}

int32_t walls_in_reach(const Level *level, Hull hull, WallsFound found)
{
    return found.count > 0 && found.gap < hull.radius + REACH
               ? (int32_t)level_index(level, found.nearest)
               : -1;
}
