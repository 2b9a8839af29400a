#include "game/siege.h"

#define REACH 0.3F /* beyond the body's edge */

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

Vec2 siege_heading(const Level *level, const ff_field *field, Hull hull, Vec2 position,
                   int32_t *wall)
{
    const int size = hull_size(hull);
    const Cell here = hull_anchor(hull, position);
    if (walls_in(level, (Cell){here.x - 1, here.y - 1}, size + 2, position).count == 0)
        return ff_field_steer(field, position);

    Cell next = ff_field_next(field, here);
    if (cell_equal(next, here))
        return (Vec2){0, 0};
    if (next.x != here.x && next.y != here.y) {
        /* The field may cut a corner of a wall; feet must go by the clearer of the two sides. */
        const Cell across = {next.x, here.y};
        const Cell down = {here.x, next.y};
        const int walls_across = walls_in(level, across, size, position).count;
        const int walls_down = walls_in(level, down, size, position).count;
        if (walls_across > 0 && walls_down > 0)
            next = walls_across <= walls_down ? across : down;
        else if (walls_across + walls_down > 0 && walls_in(level, next, size, position).count > 0)
            next = walls_across == 0 ? across : down;
    }
    const WallsFound barring = walls_in(level, next, size, position);
    /* It sets about a wall one step early too. Otherwise a player who steps to and fro could keep
     * it walking between two walls for ever. */
    const WallsFound target =
        barring.count > 0 ? barring : walls_in(level, ff_field_next(field, next), size, position);
    if (target.count > 0 && target.gap < hull.radius + REACH)
        *wall = (int32_t)level_index(level, target.nearest);
    return vec_unit(vec_sub(
        barring.count > 0 ? cell_centre(barring.nearest) : hull_centre(hull, next), position));
}
