/* Where each agent wants to go, before it has looked at its neighbours. */
#include "flowfield/crowd/crowd.h"

#define SLOWING_DISTANCE 0.6F /* cells from a point at which it starts to slow down */
#define RESTING_MASS 0.4F     /* as a share of its own: one who rests gives way to one who walks */

typedef struct {
    ff_vec2 heading;
    unsigned state;
} Intent;

void ff__seek_init(ff_vec2 directions[256])
{
    for (int code = 0; code < 256; code++) {
        const Heading heading = (Heading)code;
        const int blend = heading_blend(heading);
        const float slope = blend == BLEND_DIAGONAL ? 1
                            : blend == BLEND_VEER   ? 0.5F
                            : blend == BLEND_STRAIGHT
                                ? 0
                                : ((float)(blend - BLEND_LEAST) + 0.5F) / BLEND_LEVELS;
        const ff_vec2 way = heading & HEADING_VERTICAL ? (ff_vec2){slope, 1} : (ff_vec2){1, slope};
        const ff_cell signs = heading_signs(heading);
        directions[code] = vec_unit((ff_vec2){way.x * (float)signs.x, way.y * (float)signs.y});
    }
}

/* A small body looks at the four cells nearest to it, which the grid's margin makes safe. */
static bool is_by_wall(const Hull *hull, ff_vec2 position)
{
    if (hull->size > 1)
        return ff__walls_under(hull, hull_cell(hull, position), 1, position).count > 0;
    const ff_cell corner = {(int)(position.x + 0.5F) - 1, (int)(position.y + 0.5F) - 1};
    const uint8_t *top = grid_costs_from(hull->grid, corner);
    const uint8_t *bottom = top + hull->grid->pitch;
    return max_int(max_int(hull->pace[top[0]], hull->pace[top[1]]),
                   max_int(hull->pace[bottom[0]], hull->pace[bottom[1]])) == FF_COST_IMPASSABLE;
}

static ff_vec2 arrive_at(ff_vec2 point, ff_vec2 position)
{
    return vec_limit(vec_scale(vec_sub(point, position), 1 / SLOWING_DISTANCE), 1);
}

/* The rest of follow_route: by a wall, at the end of the route, or cut off. */
static Intent follow_with_care(const ff_group *group, const Guide *guide, ff_vec2 position,
                               bool has_step, bool by_wall)
{
    const ff_field *field = guide->field;
    const ff_cell cell = guide_cell(guide, hull_cell(&group->hull, position));
    Intent intent = {{0, 0}, 0};
    ff_cell wall;
    if (!group->digs || !by_wall)
        intent.heading = guide_steer(guide, position);
    else if (ff__dig(&group->hull, guide, position, &intent.heading, &wall))
        intent.state = FF_AGENT_BLOCKED;
    if (has_step)
        return intent;
    if (ff_field_distance(field, cell) == INFINITY &&
        ff_field_cost(field, cell) != FF_COST_IMPASSABLE)
        intent.state |= FF_AGENT_CUT_OFF;
    if (vec_is_zero(intent.heading))
        intent.state |= FF_AGENT_ARRIVED;
    return intent;
}

/* In the open its cell's heading will do, since its own inertia smooths the changes. */
static Intent follow_route(const ff_group *group, const Guide *guide, ff_vec2 position,
                           bool by_wall)
{
    const Heading heading =
        tiles_heading(&guide->field->tiles, guide_cell(guide, hull_cell(&group->hull, position)));
    const bool has_step = heading_blend(heading) != BLEND_NO_STEP;
    return has_step && !by_wall ? (Intent){group->crowd->directions[heading], 0}
                                : follow_with_care(group, guide, position, has_step, by_wall);
}

/* Close up, the quarry is a better guide than the field, which leads only to its cell. From further
 * off the line must be over plain ground, or the field may know better. */
static bool can_pounce(const ff_group *group, ff_vec2 position)
{
    const ff_vec2 offset = vec_sub(group->route->goals.quarry, position);
    const float squared = vec_dot(offset, offset);
    if (squared >= group->stride.pounce_range * group->stride.pounce_range)
        return false;
    const float close = 1 + group->hull.radius;
    return ff__walls_line_is_clear(&group->hull, position, group->route->goals.quarry,
                                   squared < close * close ? FF_COST_IMPASSABLE - 1
                                                           : FF_COST_GROUND);
}

/* Whether the route that ends here was for the quarry, and not for a lure. */
static bool ends_at_quarry(const ff_group *group, const Guide *guide, ff_vec2 position,
                           unsigned state)
{
    const ff_vec2 offset = vec_sub(cell_centre(guide->first_goal), position);
    return group->route->goals.count == 1 || state & FF_AGENT_CUT_OFF ||
           max_float(fabsf(offset.x), fabsf(offset.y)) <= (float)group->hull.size / 2;
}

static Intent chase(const ff_group *group, const Guide *guide, ff_vec2 position, Intent intent)
{
    const bool pounces = can_pounce(group, position);
    if (pounces)
        intent.state &= ~(unsigned)FF_AGENT_BLOCKED;
    if (pounces ||
        (intent.state & FF_AGENT_ARRIVED && ends_at_quarry(group, guide, position, intent.state)))
        intent.heading = vec_unit(vec_sub(group->route->goals.quarry, position));
    else if (intent.state & FF_AGENT_ARRIVED)
        intent.heading =
            arrive_at(hull_centre(&group->hull, hull_cell(&group->hull, position)), position);
    return intent;
}

static Intent at_rest(Intent intent)
{
    return (Intent){{0, 0},
                    (intent.state & FF_AGENT_CUT_OFF) | FF_AGENT_ARRIVED | FF_AGENT_RESTING};
}

static Intent gather(const Substep *substep, const ff_group *group, int index, Intent intent)
{
    const Agents *agents = &substep->crowd->agents;
    const ff_vec2 position = agents_position(agents, index);
    if (intent.state & FF_AGENT_ARRIVED) {
        intent.heading =
            arrive_at(hull_centre(&group->hull, hull_cell(&group->hull, position)), position);
        return group->stride.rests ? at_rest(intent) : intent;
    }
    if (!group->stride.rests)
        return intent;
    const unsigned before = agents->now.state[index];
    if (group->stride.wakes || (before ^ intent.state) & FF_AGENT_CUT_OFF) {
        agents->now.unrest[index] = 0;
        return intent;
    }
    return ff__rests_in_gathering(substep, index, intent.heading, before & FF_AGENT_RESTING)
               ? at_rest(intent)
               : intent;
}

static bool target_is_in_sight(const Agents *agents, const ff_group *group, int index)
{
    const Target *target = agents_target(agents, index);
    const ff_vec2 position = agents_position(agents, index);
    return vec_length(vec_sub(target->point, position)) <= target->within &&
           ff__walls_line_is_clear(&group->hull, position, target->point, FF_COST_IMPASSABLE - 1);
}

static Intent intent_of(const Substep *substep, const ff_group *group, int index, bool by_wall)
{
    const Agents *agents = &substep->crowd->agents;
    const ff_vec2 position = agents_position(agents, index);
    const unsigned before = agents->now.state[index];
    if (before & FF_AGENT_HAS_TARGET && target_is_in_sight(agents, group, index)) {
        const Intent intent = {arrive_at(agents_target(agents, index)->point, position), 0};
        return ff__rests_at_target(substep, index, before & FF_AGENT_RESTING) ? at_rest(intent)
                                                                              : intent;
    }
    if (!group->stride.field)
        return (Intent){{0, 0}, 0};
    const Guide guide = route_guide(group->route, hull_cell(&group->hull, position));
    const Intent intent = follow_route(group, &guide, position, by_wall);
    return group->stride.chases ? chase(group, &guide, position, intent)
                                : gather(substep, group, index, intent);
}

static void seek_with_care(const Substep *substep, int i)
{
    const Agents *agents = &substep->crowd->agents;
    const ff_group *group = group_at(substep->crowd, i);
    const Hull *hull = &group->hull;
    const ff_vec2 position = agents_position(agents, i);
    const unsigned before = agents->now.state[i];
    const bool by_wall = is_by_wall(hull, position);
    const Intent intent = intent_of(substep, group, i, by_wall);
    const uint8_t pace = hull_pace(hull, (ff_cell){(int)position.x, (int)position.y});
    agents->signals.heading_x[i] = intent.heading.x;
    agents->signals.heading_y[i] = intent.heading.y;
    if (intent.state & FF_AGENT_RESTING)
        agents->signals.mass[i] *= RESTING_MASS;
    if ((intent.state ^ before) & FF_AGENT_RESTING)
        agents->now.unrest[i] = 0; /* its meaning changes */
    const unsigned kept = before & (FF_AGENT_HAS_TARGET | (by_wall ? FF_AGENT_BURIED : 0));
    agents->spare.pace[i] = pace == FF_COST_IMPASSABLE ? FF_COST_GROUND : pace;
    agents->spare.state[i] = (uint8_t)(intent.state | kept | (by_wall ? FF_AGENT_BY_WALL : 0U));
}

void ff__seek(const Substep *substep, Entries span)
{
    int others[BATCH_AGENTS];
    const int count = ff__cruise(substep, span, others);
    for (int at = 0; at < count; at++)
        seek_with_care(substep, others[at]);
    if (substep->crowd->current)
        ff__feel_currents(substep, span);
}
