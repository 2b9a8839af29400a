#include "game/rules1/siege.h"

#include "game/world/walls_near.h"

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
    *wall = walls_in_reach(level, hull, barring);
    return vec_unit(vec_sub(cell_centre(barring.nearest), position));
}
