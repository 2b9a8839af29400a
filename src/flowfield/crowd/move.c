/* From an agent's heading to where it ends up. */
#include "flowfield/crowd/crowd.h"

#define ROUNDING 0.002F /* cells that a position near 8192 may be out by */

typedef struct {
    ff_vec2 position, velocity;
} Motion;

static Motion move_by_walls(const Substep *substep, int index, Motion from)
{
    const Agents *agents = &substep->crowd->agents;
    const Hull *hull = &group_at(substep->crowd, index)->hull;
    const ff_vec2 still = {0, 0};
    uint8_t *state = &agents->spare.state[index];
    if (*state & FF_AGENT_BURIED && !substep->grid_edited)
        return (Motion){from.position, still};
    *state &= (uint8_t)~FF_AGENT_BURIED;

    const ff_vec2 step = vec_scale(from.velocity, substep->seconds);
    ff_vec2 to = ff__walls_slide(hull, from.position, step);
    const ff_vec2 moved = vec_sub(to, from.position);
    const bool stands =
        agents->signals.heading_x[index] == 0 && agents->signals.heading_y[index] == 0;
    if (vec_is_zero(moved) || (stands && vec_length(moved) < CREEP * substep->seconds)) {
        to = from.position;
        if (!ff__walls_fit(hull, to) && !ff__walls_eject(hull, &to))
            *state |= FF_AGENT_BURIED;
        /* A step too short to change the position must keep its speed, or it never gains any. */
        if (stands || vec_dot(step, step) > ROUNDING * ROUNDING)
            return (Motion){to, still};
    }
    /* A wall takes speed away, and gives none. */
    const ff_vec2 lost = vec_sub(step, moved);
    const bool was_stopped =
        vec_dot(lost, lost) > ROUNDING * ROUNDING && vec_dot(moved, moved) < vec_dot(step, step);
    return (Motion){to, was_stopped ? vec_scale(moved, 1 / substep->seconds) : from.velocity};
}

void ff__move(const Substep *substep, Entries span)
{
    const ff_crowd *crowd = substep->crowd;
    const Columns *now = &crowd->agents.now;
    const Columns *spare = &crowd->agents.spare;
    Batch batch;
    batch.agents = &crowd->agents;
    batch.span = span;
    batch.traits = crowd->traits;
    batch.seconds = substep->seconds;
    batch.beat = (uint32_t)crowd->beat;
    batch.beats = substep->beats;
    batch.has_current = crowd->current != NULL;
    crowd->steering->look(&batch);
    ff__large_bodies_push(substep, &batch);
    crowd->steering->steer(&batch);

    for (int at = 0; at < batch.unchecked_count; at++) {
        const int i = batch.unchecked[at];
        const Motion motion = move_by_walls(
            substep, i, (Motion){{now->x[i], now->y[i]}, {spare->vx[i], spare->vy[i]}});
        columns_set_position(spare, i, motion.position);
        spare->vx[i] = motion.velocity.x;
        spare->vy[i] = motion.velocity.y;
    }
}
