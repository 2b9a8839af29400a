/* The short way to a heading, for the many who are small, on even ground, and far from the end of
 * their route. It gives what seek.c would. */
#include "flowfield/crowd/crowd.h"

#include <string.h>

enum { NEEDS_CARE = FF_AGENT_HAS_TARGET | FF_AGENT_RESTING | FF_AGENT_CUT_OFF };

/* Whether the four cells from `top` on have one cost. The grid's margin makes that safe. */
static bool is_even(const uint8_t *top, ptrdiff_t pitch)
{
    uint16_t above;
    uint16_t below;
    memcpy(&above, top, sizeof above);
    memcpy(&below, top + pitch, sizeof below);
    return (above == below) & (above == top[0] * 0x101);
}

static bool has_errand(const Substep *substep, const ff_group *group, int index)
{
    const Agents *agents = &substep->crowd->agents;
    const ff_vec2 offset = vec_sub(group->stride.quarry, agents_position(agents, index));
    return agents->now.state[index] & NEEDS_CARE ||
           vec_dot(offset, offset) < group->stride.care_range * group->stride.care_range ||
           (group->stride.rests && is_time_to_look(substep, index));
}

/* What an agent must read of the ground. */
typedef struct {
    const Heading *heading;
    const uint8_t *costs; /* the top left of the four cells nearest to it */
    const uint8_t *pace;
    int index;
} Footing;

static Footing footing_of(const Agents *agents, const ff_group *group, int index)
{
    const ff_cell halves = {(int)(2 * agents->now.x[index]), (int)(2 * agents->now.y[index])};
    const ff_cell cell = {halves.x >> 1, halves.y >> 1};
    const Tile *tile = tiles_holding(group->stride.cruising, cell);
    return (Footing){.heading = &tile->headings[cell.y & TILE_LAST][cell.x & TILE_LAST],
                     .costs = grid_costs_from(group->hull.grid,
                                              (ff_cell){(halves.x - 1) >> 1, (halves.y - 1) >> 1}),
                     .pace = group->hull.pace,
                     .index = index};
}

/* The ground is seldom in the cache, so all of it is asked for before any is read. */
int ff__cruise(const Substep *substep, Entries span, int others[BATCH_AGENTS])
{
    const ff_crowd *crowd = substep->crowd;
    const Agents *agents = &crowd->agents;
    const Signals signals = agents->signals;
    const ptrdiff_t pitch = crowd->grid->pitch;
    Footing footings[BATCH_AGENTS];
    Footing *end = footings;
    int count = 0;
    for (int i = span.first; i < span.end; i++) {
        const ff_group *group = group_at(crowd, i);
        signals.room[i] = group->stride.room;
        signals.mass[i] = group->stride.mass;
        if (!group->stride.cruising || has_errand(substep, group, i)) {
            others[count++] = i;
            continue;
        }
        *end = footing_of(agents, group, i);
        PREFETCH(end->heading);
        PREFETCH(end->costs);
        PREFETCH(end->costs + pitch);
        end++;
    }
    uint8_t *paces = agents->spare.pace;
    for (const Footing *footing = footings; footing < end; footing++) {
        const int i = footing->index;
        const Heading heading = *footing->heading;
        const uint8_t pace = footing->pace[*footing->costs];
        if (!is_even(footing->costs, pitch) || pace == FF_COST_IMPASSABLE ||
            heading_blend(heading) == BLEND_NO_STEP)
            others[count++] = i;
        signals.heading_x[i] = crowd->directions[heading].x;
        signals.heading_y[i] = crowd->directions[heading].y;
        paces[i] = pace;
    }
    memset(&agents->spare.state[span.first], 0, (size_t)(span.end - span.first));
    return count;
}
