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

int ff__cruise(const Substep *substep, Entries span, int others[BATCH_AGENTS])
{
    const ff_crowd *crowd = substep->crowd;
    const Agents *agents = &crowd->agents;
    const uint8_t *costs = crowd->grid->costs;
    const ptrdiff_t pitch = crowd->grid->pitch;
    uint8_t paces[BATCH_AGENTS] = {0}; /* a store to a column of bytes could change anything */
    int count = 0;
    for (int i = span.first; i < span.end; i++) {
        const ff_group *group = group_at(crowd, i);
        const Tiles *tiles = group->stride.cruising;
        agents->signals.room[i] = group->stride.room;
        agents->signals.mass[i] = group->stride.mass;
        if (!tiles || has_errand(substep, group, i)) {
            others[count++] = i;
            continue;
        }
        const int32_t key = agents->now.key[i];
        const int quarter = key & ((1 << KEY_ROW_SHIFT) - 1);
        const ff_cell cell = {quarter >> 2, key >> KEY_ROW_SHIFT};
        const uint8_t *top =
            &costs[((int)(agents->now.y[i] + 0.5F) - 1) * pitch + ((quarter - 2) >> 2)];
        /* A cache line holds four rows of a tile. */
        PREFETCH(tiles_holding(tiles, (ff_cell){cell.x, cell.y + 2})
                     ->headings[(cell.y + 2) & TILE_LAST]);
        const Heading heading = tiles_heading(tiles, cell);
        const uint8_t pace = group->hull.pace[*top];
        agents->signals.heading_x[i] = crowd->directions[heading].x;
        agents->signals.heading_y[i] = crowd->directions[heading].y;
        paces[i - span.first] = pace;
        if (!is_even(top, pitch) || pace == FF_COST_IMPASSABLE ||
            heading_blend(heading) == BLEND_NO_STEP)
            others[count++] = i;
    }
    memcpy(&agents->spare.pace[span.first], paces, (size_t)(span.end - span.first));
    memset(&agents->spare.state[span.first], 0, (size_t)(span.end - span.first));
    return count;
}
