#include "flowfield/crowd/walls.h"

#include <stdlib.h>

/* Positions near 8192 are only exact to a thousandth of a cell. */
#define WALL_SLACK 0.004F

enum { EJECT_REACH = 64 }; /* cells */

/* The nearest point to `position` that is `margin` inside a square of cells. */
static ff_vec2 nearest_inside(ff_vec2 position, ff_cell corner, int size, float margin)
{
    return (ff_vec2){
        clamp_float(position.x, (float)corner.x + margin, (float)(corner.x + size) - margin),
        clamp_float(position.y, (float)corner.y + margin, (float)(corner.y + size) - margin)};
}

static ff_cell corner_of(const Hull *hull, ff_cell cell)
{
    return (ff_cell){cell.x - (hull->size - 1) / 2, cell.y - (hull->size - 1) / 2};
}

static WallsFound walls_between(const Hull *hull, ff_cell low, ff_cell high, ff_vec2 position)
{
    WallsFound found = {.gap = INFINITY};
    for (ff_cell cell = low; cell.y <= high.y; cell.y++) {
        for (cell.x = low.x; cell.x <= high.x; cell.x++) {
            if (!hull_is_stopped(hull, cell))
                continue;
            const float gap = vec_length(vec_sub(position, nearest_inside(position, cell, 1, 0)));
            found.count++;
            if (gap < found.gap) {
                found.nearest = cell;
                found.gap = gap;
            }
        }
    }
    return found;
}

WallsFound ff__walls_under(const Hull *hull, ff_cell cell, int margin, ff_vec2 position)
{
    const ff_cell corner = corner_of(hull, cell);
    const int beyond = hull->size - 1 + margin;
    return walls_between(hull, (ff_cell){corner.x - margin, corner.y - margin},
                         (ff_cell){corner.x + beyond, corner.y + beyond}, position);
}

/* The nearest is the wall that reaches deepest into the body, if any does. */
static WallsFound walls_touching(const Hull *hull, ff_vec2 position)
{
    const float reach = hull->radius;
    return walls_between(hull, cell_at((ff_vec2){position.x - reach, position.y - reach}),
                         cell_at((ff_vec2){position.x + reach, position.y + reach}), position);
}

bool ff__walls_fit(const Hull *hull, ff_vec2 position)
{
    return walls_touching(hull, position).gap >= hull->radius - WALL_SLACK;
}

/* Pushes the body out of the deepest wall first, or the joints of a straight wall would catch
 * whoever slides by. One push may undo another in a tight spot, so it can fail. */
static bool push_clear(const Hull *hull, ff_vec2 *position)
{
    enum { ATTEMPTS = 5 };
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        const WallsFound walls = walls_touching(hull, *position);
        /* No slack at first, or one who leans on a wall would sink into it and spring back. */
        if (walls.gap >= hull->radius - (attempt > 0 ? WALL_SLACK : 0))
            return true;
        if (walls.gap < WALL_SLACK)
            return false;
        const ff_vec2 touch = nearest_inside(*position, walls.nearest, 1, 0);
        *position = vec_step(touch, vec_sub(*position, touch), hull->radius / walls.gap);
    }
    return false;
}

ff_vec2 ff__walls_slide(const Hull *hull, ff_vec2 position, ff_vec2 step)
{
    /* A piece is shorter than the radius, so it cannot take the centre into a wall, or between two
     * that touch at a corner. */
    const int pieces = 1 + (int)(vec_length(step) / (0.8F * hull->radius));
    for (int piece = 0; piece < pieces; piece++) {
        ff_vec2 to = vec_step(position, step, 1 / (float)pieces);
        if (!push_clear(hull, &to))
            break;
        position = to;
    }
    return position;
}

bool ff__walls_eject(const Hull *hull, ff_vec2 *position)
{
    const ff_vec2 from = *position;
    ff_vec2 pushed = from;
    if (push_clear(hull, &pushed) && vec_length(vec_sub(pushed, from)) <= hull->radius) {
        *position = pushed;
        return true;
    }
    /* Outward by straight steps, since a diagonal one could cross a barrier. */
    const ff_cell home = hull_cell(hull, from);
    float shortest = INFINITY;
    for (int steps = 0; steps <= EJECT_REACH && shortest == INFINITY; steps++) {
        for (int down = -steps; down <= steps; down++) {
            const int across = steps - abs(down);
            for (int side = -1; side <= 1; side += 2) {
                const ff_cell cell = {home.x + side * across, home.y + down};
                if (hull_is_stopped(hull, cell) || ff__walls_under(hull, cell, 0, from).count > 0)
                    continue;
                const ff_vec2 to =
                    nearest_inside(from, corner_of(hull, cell), hull->size, hull->radius);
                const float distance = vec_length(vec_sub(to, from));
                if (distance < shortest) {
                    shortest = distance;
                    *position = to;
                }
            }
        }
    }
    return shortest < INFINITY;
}

/* The share of a line at which it meets the far edge of `cell`, on one axis. */
static float share_to_edge(float from, float line, int cell)
{
    return line == 0 ? INFINITY : ((float)(cell + (line > 0)) - from) / line;
}

/* One axis at a time, so that even a line through a corner enters a cell beside it. */
static bool ray_is_clear(const Hull *hull, ff_vec2 from, ff_vec2 line, int slowest)
{
    for (ff_cell cell = cell_at(from); hull_pace(hull, cell) <= slowest;) {
        const float across = share_to_edge(from.x, line.x, cell.x);
        const float down = share_to_edge(from.y, line.y, cell.y);
        if (min_float(across, down) >= 1)
            return true;
        if (across < down)
            cell.x += line.x > 0 ? 1 : -1;
        else
            cell.y += line.y > 0 ? 1 : -1;
    }
    return false;
}

bool ff__walls_line_is_clear(const Hull *hull, ff_vec2 from, ff_vec2 to, int slowest)
{
    const ff_vec2 line = vec_sub(to, from);
    if (!ray_is_clear(hull, from, line, slowest))
        return false;
    /* A small body slides round any corner that its centre misses. A large one must fit all the
     * way, until it touches the point. */
    const ff_vec2 direction = vec_unit(line);
    const int looks = hull->size > 1 ? (int)(2 * (vec_length(line) - hull->radius)) : 0;
    for (int look = 1; look <= looks; look++)
        if (walls_touching(hull, vec_step(from, direction, (float)look / 2)).gap <
            max_float(0.8F * hull->radius, 0.51F))
            return false;
    return true;
}
