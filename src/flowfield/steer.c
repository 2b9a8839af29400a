/* Steering at any position. First choose a wish: straight for a goal in sight, or else a blend of
 * the four nearest headings. Then hold the wish to what the cell's own heading allows.
 *
 * That second step is why a follower always arrives. It leaves a cell only by a best step, or
 * into a cell beside a best diagonal; and from there the next step is no worse than that diagonal
 * would have been. So it cannot go round in a circle, or into a wall. */
#include "flowfield/field.h"

#include <math.h>

/* Near a wall a follower is drawn this far into its cell, so that a body of nearly this radius
 * lines up with a door. */
static const float WALL_MARGIN = 0.35F;

/* The direction of every heading, as a point on a square round the cell. */
#define OCTANTS(t)                                                                                 \
    {1, (t)}, {-1, (t)}, {1, -(t)}, {-1, -(t)}, {(t), 1}, {-(t), 1}, {(t), -1},                    \
    {                                                                                              \
        -(t), -1                                                                                   \
    }
#define LEVEL(n) OCTANTS(((n) + 0.5F) / LEAN_LEVELS)
#define FOUR_LEVELS(n) LEVEL(n), LEVEL((n) + 1), LEVEL((n) + 2), LEVEL((n) + 3)

static const ff_vec2 DIRECTIONS[256] = {[LEAN_STRAIGHT << LEAN_SHIFT] = OCTANTS(0.0F),
                                        FOUR_LEVELS(0),
                                        FOUR_LEVELS(4),
                                        FOUR_LEVELS(8),
                                        FOUR_LEVELS(12),
                                        FOUR_LEVELS(16),
                                        FOUR_LEVELS(20),
                                        FOUR_LEVELS(24),
                                        [LEAN_VEER << LEAN_SHIFT] = OCTANTS(0.5F),
                                        [LEAN_DIAGONAL << LEAN_SHIFT] = OCTANTS(1.0F)};

/* A position and the cells nearest to it. */
typedef struct {
    ff_cell cell;
    ff_vec2 offset;             /* from the cell's centre */
    ff_cell near;               /* the signs of the offset */
    Heading own, across, along; /* of the cell, and the nearer cell in its row and its column */
} Spot;

static float at_least(float value, float least)
{
    return value > least ? value : least;
}

static float at_most(float value, float most)
{
    return value < most ? value : most;
}

static Heading heading_beside(const Tiles *tiles, const Spot *spot, int dx, int dy)
{
    return tiles_heading(tiles, (ff_cell){spot->cell.x + dx, spot->cell.y + dy});
}

/* A neighbour that heads the other way is across a watershed, and has no say. */
static ff_vec2 blend_in(ff_vec2 sum, ff_vec2 own, Heading heading, float weight)
{
    ff_vec2 other = DIRECTIONS[heading];
    weight *= (float)(own.x * other.x + own.y * other.y >= 0);
    return (ff_vec2){sum.x + weight * other.x, sum.y + weight * other.y};
}

static ff_vec2 blend(const Tiles *tiles, const Spot *spot)
{
    Heading corner = heading_beside(tiles, spot, spot->near.x, spot->near.y);
    if (spot->across == HEADING_WALL && spot->along == HEADING_WALL)
        corner = HEADING_WALL;
    float u = fabsf(spot->offset.x);
    float v = fabsf(spot->offset.y);
    ff_vec2 own = DIRECTIONS[spot->own];
    ff_vec2 sum = {own.x * ((1 - u) * (1 - v)), own.y * ((1 - u) * (1 - v))};
    sum = blend_in(sum, own, spot->across, u * (1 - v));
    sum = blend_in(sum, own, spot->along, (1 - u) * v);
    return blend_in(sum, own, corner, u * v);
}

static ff_vec2 find_wish(const ff_field *field, const Spot *spot)
{
    const Tiles *tiles = &field->tiles;
    ff_cell goal = field->sole_goal;
    if (field->line_of_sight && tiles_seen(tiles, spot->cell) &&
        (field->has_sole_goal ||
         ff__sight_goal_of(tiles, field->mover.cheapest, spot->cell, &goal)))
        return (ff_vec2){(float)(goal.x - spot->cell.x) - spot->offset.x,
                         (float)(goal.y - spot->cell.y) - spot->offset.y};
    return blend(tiles, spot);
}

/* Works in the heading's own frame: forward along its straight step, and sideways towards its
 * diagonal. A bound on the slope says where the follower may be one cell further forward. */
static ff_vec2 hold_to_heading(const Tiles *tiles, const Spot *spot, ff_vec2 wish)
{
    const float least_forward = 0.05F;
    const float any_slope = 1000;
    bool vertical = spot->own & HEADING_VERTICAL;
    ff_cell signs = heading_signs(spot->own);
    ff_vec2 flip = {(float)signs.x, (float)signs.y};
    float forward = at_least(vertical ? wish.y * flip.y : wish.x * flip.x, least_forward);
    float sideways = vertical ? wish.x * flip.x : wish.y * flip.y;
    float offset = vertical ? spot->offset.x * flip.x : spot->offset.y * flip.y;

    Heading beside = vertical ? spot->across : spot->along;
    Heading ahead = heading_beside(tiles, spot, vertical ? spot->near.x : signs.x,
                                   vertical ? signs.y : spot->near.y);
    float room = beside == HEADING_WALL || ahead == HEADING_WALL ? 0.5F - WALL_MARGIN : 0.5F;
    float least = -(offset < 0 ? room : 0.5F) - offset;
    float most = (offset > 0 ? room : 0.5F) - offset;
    if (heading_lean(spot->own) != LEAN_STRAIGHT)
        most = any_slope;
    sideways = at_most(at_least(sideways, least * forward), most * forward);

    float scale = 1 / sqrtf(forward * forward + sideways * sideways);
    return (ff_vec2){(vertical ? sideways : forward) * flip.x * scale,
                     (vertical ? forward : sideways) * flip.y * scale};
}

ff_vec2 ff_field_steer(const ff_field *field, ff_vec2 position)
{
    const ff_vec2 nowhere = {0, 0};
    if (!field)
        return nowhere;
    const Tiles *tiles = &field->tiles;

    /* A body of even size has its centre on the corner of its cell. */
    float shift = 0.5F * (float)(field->mover.after - field->mover.before);
    ff_vec2 at = {position.x - shift, position.y - shift};
    if (!(at.x >= 0 && at.x < (float)tiles->layout.width && at.y >= 0 &&
          at.y < (float)tiles->layout.height))
        return nowhere;

    Spot spot = {.cell = {(int)at.x, (int)at.y}};
    spot.own = tiles_heading(tiles, spot.cell);
    if (heading_lean(spot.own) == LEAN_NO_STEP)
        return nowhere;
    spot.offset = (ff_vec2){at.x - (float)spot.cell.x - 0.5F, at.y - (float)spot.cell.y - 0.5F};
    spot.near = (ff_cell){spot.offset.x < 0 ? -1 : 1, spot.offset.y < 0 ? -1 : 1};
    spot.across = heading_beside(tiles, &spot, spot.near.x, 0);
    spot.along = heading_beside(tiles, &spot, 0, spot.near.y);
    return hold_to_heading(tiles, &spot, find_wish(field, &spot));
}
