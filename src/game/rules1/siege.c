#include "game/rules1/siege.h"

#define REACH 0.6F /* beyond the body's edge; it takes in a wall that lies diagonally */

typedef struct {
    int count;
    Cell nearest;
    float gap;
} WallsFound;

static WallsFound walls_in(const Level *level, Cell corner, int size, Vec2 position)
{
    WallsFound found = {0};
    for (int y = corner.y; y < corner.y + size; y++) {
        for (int x = corner.x; x < corner.x + size; x++) {
            if (level_terrain(level, (Cell){x, y}) != TERRAIN_WALL)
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

static WallsFound walls_around(const Level *level, Hull hull, Vec2 position)
{
    const Cell here = hull_anchor(hull, position);
    return walls_in(level, (Cell){here.x - 1, here.y - 1}, hull_size(hull) + 2, position);
}

static int32_t in_reach(const Level *level, Hull hull, WallsFound found)
{
    return found.count > 0 && found.gap < hull.radius + REACH
               ? (int32_t)level_index(level, found.nearest)
               : -1;
}

int32_t siege_any_wall(const Level *level, Hull hull, Vec2 position)
{
    return in_reach(level, hull, walls_around(level, hull, position));
}

Vec2 siege_heading(const Level *level, const ff_field *field, Hull hull, Vec2 position,
                   int32_t *wall)
{
    const int size = hull_size(hull);
    const Cell here = hull_anchor(hull, position);
    if (walls_around(level, hull, position).count == 0)
        return ff_field_steer(field, position);

    Cell next = ff_field_next(field, here);
    if (cell_equal(next, here))
        return (Vec2){0, 0};
    if (next.x != here.x && next.y != here.y) {
        /* The field may pass between two walls that touch at a corner; feet must break one. */
        const Cell across = {next.x, here.y};
        const Cell down = {here.x, next.y};
        const int walls_across = walls_in(level, across, size, position).count;
        const int walls_down = walls_in(level, down, size, position).count;
        if (walls_across > 0 && walls_down > 0)
            next = walls_across <= walls_down ? across : down;
    }
    const WallsFound barring = walls_in(level, next, size, position);
    if (barring.count == 0)
        return vec_unit(vec_sub(hull_centre(hull, next), position));
    *wall = in_reach(level, hull, barring);
    return vec_unit(vec_sub(cell_centre(barring.nearest), position));
}
