/* From an agent's heading and what it saw of its neighbours, to where it ends up. */
#include "flowfield/crowd/crowd.h"

#define SEPARATION_WEIGHT 3.0F
#define BRAKING 1.9F    /* for those close ahead: a queue waits, where a heap would crush */
#define TOLERANCE 0.29F /* of them before it brakes at all, so that a stream runs full */
#define LEAST_DRIVE 0.02F
#define BARGING 0.5F /* the share of a backward push from a stranger that it ignores */
#define SWERVING 3.0F
#define FOOTING 0.3F    /* the push that a body standing still shrugs off */
#define TOP_SPEED 1.15F /* times its own */
#define CREEP 0.03F     /* cells a second, below which one who stands is still */

enum { HELD_UP_A_BEAT = 8 }; /* of 255 */

/* It changes now and then: one that always pointed into a corner would hold a heap there. */
static ff_vec2 nudge_of(ff_agent agent, uint64_t beat, unsigned state)
{
    const uint32_t turn = state & FF_AGENT_RESTING ? 0 : (uint32_t)(beat / 16);
    const uint32_t bits = (agent + turn * 0x85EBCA6BU) * 0x9E3779B1U;
    const float unit = 0.01F / 128;
    return (ff_vec2){((float)(int)(bits >> 24) - 127.5F) * unit,
                     ((float)(int)(bits >> 16 & 255) - 127.5F) * unit};
}

/* One that stands has no wish but to resist the push. */
static ff_vec2 wish_standing(const ff_group *group, const Neighbourhood *seen)
{
    const ff_vec2 push =
        vec_scale(seen->push, SEPARATION_WEIGHT * group->settings[FF_GROUP_SEPARATION]);
    const float strength = vec_length(push);
    const float speed = min_float(strength - FOOTING, TOP_SPEED) * group->stride.shove_speed;
    return speed > CREEP ? vec_scale(push, speed / strength) : (ff_vec2){0, 0};
}

/* The velocity that it would like on plain ground. */
static ff_vec2 wish_walking(const ff_group *group, const Neighbourhood *seen, ff_vec2 heading)
{
    const float *settings = group->settings;
    const float separation = settings[FF_GROUP_SEPARATION];
    const float speed = settings[FF_GROUP_SPEED];
    const ff_vec2 push = vec_step(seen->push, heading, BARGING * seen->hindrance);
    ff_vec2 effort = vec_scale(heading, settings[FF_GROUP_FIELD]);
    effort = vec_step(effort, seen->pull, 1 / max_float(seen->fellows, 1));
    effort = vec_step(effort, vec_right(heading), SWERVING * separation * seen->swerve);
    const float drive =
        clamp_float(1 - BRAKING * separation * (seen->queue - TOLERANCE), LEAST_DRIVE, 1);
    const ff_vec2 wish = vec_step(vec_scale(vec_limit(effort, 1), drive * speed), push,
                                  SEPARATION_WEIGHT * separation * group->stride.shove_speed);
    return vec_limit(wish, TOP_SPEED * max_float(speed, group->stride.shove_speed));
}

typedef struct {
    ff_vec2 position, velocity;
} Motion;

static Motion move_by_walls(const Substep *substep, const Hull *hull, Motion from, uint8_t *state)
{
    const ff_vec2 still = {0, 0};
    if (*state & FF_AGENT_BURIED && !substep->grid_edited)
        return (Motion){from.position, still};
    *state &= (uint8_t)~FF_AGENT_BURIED;
    const ff_vec2 step = vec_scale(from.velocity, substep->seconds);
    ff_vec2 to = ff__walls_slide(hull, from.position, step);
    const ff_vec2 moved = vec_sub(to, from.position);
    if (vec_is_zero(moved) && !ff__walls_fit(hull, to)) {
        if (!ff__walls_eject(hull, &to))
            *state |= FF_AGENT_BURIED;
        return (Motion){to, still};
    }
    /* A wall takes speed away, and gives none. Rounding alone does neither. */
    const ff_vec2 lost = vec_sub(step, moved);
    const bool was_stopped =
        vec_dot(lost, lost) > 4e-6F && vec_dot(moved, moved) < vec_dot(step, step);
    return (Motion){to, was_stopped ? vec_scale(moved, 1 / substep->seconds) : from.velocity};
}

/* Follows, at a steady rate, the share of its wish that it does not achieve. */
static uint8_t held_up_after(int held_up, float headway, float wanted, int beats)
{
    const float shortfall = wanted > 1e-6F ? clamp_float(1 - headway / wanted, 0, 1) : 0;
    const int most = HELD_UP_A_BEAT * beats;
    return (uint8_t)(held_up +
                     min_int(max_int((int)(shortfall * UINT8_MAX) - held_up, -most), most));
}

void ff__move(const Substep *substep, Entries span)
{
    const ff_crowd *crowd = substep->crowd;
    const Columns now = crowd->agents.now;
    const Columns spare = crowd->agents.spare;
    const Signals signals = crowd->agents.signals;
    Onlooker onlookers[BATCH_AGENTS];
    if (span.first >= span.end)
        return;
    Neighbourhood found[BATCH_AGENTS];
    for (int i = span.first; i < span.end; i++) {
        const ff_group *group = crowd->groups[now.group[i]];
        onlookers[i - span.first] =
            (Onlooker){nudge_of(now.handle[i], crowd->beat, spare.state[i]), group->mass,
                       group->stride.alignment, group->stride.cohesion};
    }
    crowd->look(&crowd->agents, span, onlookers, found);
    ff__large_bodies_push(substep, span, found);

    for (int i = span.first; i < span.end; i++) {
        const ff_group *group = crowd->groups[now.group[i]];
        const float speed = group->settings[FF_GROUP_SPEED];
        const ff_vec2 heading = {signals.heading_x[i], signals.heading_y[i]};
        const Neighbourhood *seen = &found[i - span.first];
        ff_vec2 wish =
            vec_is_zero(heading) ? wish_standing(group, seen) : wish_walking(group, seen, heading);
        if (crowd->current)
            wish = vec_step(wish, (ff_vec2){spare.last_x[i], spare.last_y[i]}, speed);
        const ff_vec2 before = vec_scale((ff_vec2){now.vx[i], now.vy[i]}, now.pace[i]);
        ff_vec2 after = vec_step(before, vec_sub(wish, before), group->stride.agility);
        if (vec_is_zero(wish) && vec_dot(after, after) < CREEP * CREEP)
            after = wish;
        Motion motion = {{now.x[i], now.y[i]}, vec_scale(after, 1 / (float)spare.pace[i])};
        if (substep->is_first) {
            now.last_x[i] = motion.position.x;
            now.last_y[i] = motion.position.y;
        }
        const ff_vec2 step = vec_scale(motion.velocity, substep->seconds);
        if (spare.state[i] & (FF_AGENT_BY_WALL | FF_AGENT_BURIED) ||
            max_float(fabsf(step.x), fabsf(step.y)) > group->stride.clearance)
            motion = move_by_walls(substep, &group->hull, motion, &spare.state[i]);
        else
            motion.position = vec_step(motion.position, step, 1);
        spare.x[i] = motion.position.x;
        spare.y[i] = motion.position.y;
        spare.vx[i] = motion.velocity.x;
        spare.vy[i] = motion.velocity.y;
        const float wanted =
            vec_dot(heading, heading) * speed * min_float(group->settings[FF_GROUP_FIELD], 1);
        now.held_up[i] =
            held_up_after(now.held_up[i], vec_dot(motion.velocity, heading) * (float)spare.pace[i],
                          wanted, substep->beats);
    }
}
