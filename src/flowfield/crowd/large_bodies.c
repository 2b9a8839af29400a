/* Bodies too large for the windows of steering/, in which they weigh nothing. They are
 * few, so each finds for itself everyone whom it touches. */
#include "flowfield/crowd/crowd.h"

#define LARGE_STIFFNESS 4.0F /* push for each cell of overlap */
#define LARGE_MARGIN 0.12F   /* cells of room that the two leave between them */
#define LARGE_SWERVE 0.3F

enum { MOST_FELT = 256 }; /* entries that a large body looks at, however dense the crush */

void ff__large_bodies_list(Substep *substep)
{
    const Agents *agents = &substep->crowd->agents;
    substep->large_count = 0;
    if (ROOM_SHARE * substep->widest <= WINDOW_REACH / 2)
        return;
    int count = 0;
    for (int i = 0; i < agents->count; i++)
        if (agents->signals.mass[i] == 0)
            agents->signals.large[count++] = i;
    substep->large_count = count;
}

/* Adds what agent `i` feels of `other`. */
static void feel_body(const ff_crowd *crowd, int i, int other, Batch *batch)
{
    const Agents *agents = &crowd->agents;
    const ff_group *own = group_at(crowd, i);
    const ff_group *theirs = group_at(crowd, other);
    const ff_vec2 offset = vec_sub(agents_position(agents, i), agents_position(agents, other));
    const float distance = vec_length(offset);
    const float overlap = own->hull.radius + theirs->hull.radius + LARGE_MARGIN - distance;
    if (overlap <= 0)
        return;
    /* Two on one point part by their order, and not along an axis, where a wall could hold them. */
    const ff_vec2 away = distance > 1e-3F ? vec_scale(offset, 1 / distance)
                                          : vec_scale((ff_vec2){0.8F, 0.6F}, i < other ? -1 : 1);
    const float share = theirs->mass / (own->mass + theirs->mass);
    const float force = LARGE_STIFFNESS * overlap * share * min_float(2 * share, 1);
    const Signals *signals = &agents->signals;
    const ff_vec2 heading = {signals->heading_x[i], signals->heading_y[i]};
    const ff_vec2 their_heading = {signals->heading_x[other], signals->heading_y[other]};
    const float backward = max_float(-vec_dot(away, heading), 0) * force;
    const int at = i - batch->span.first;
    batch->push_x[at] += away.x * force;
    batch->push_y[at] += away.y * force;
    if (vec_dot(heading, their_heading) > 0)
        batch->queue[at] += backward;
    /* It goes round what it cannot move. */
    batch->swerve[at] +=
        LARGE_SWERVE * (vec_dot(away, vec_right(heading)) < -0.1F ? -backward : backward);
}

static void feel_as_large_body(const Substep *substep, int large, Batch *batch)
{
    const Agents *agents = &substep->crowd->agents;
    const float reach = group_at(substep->crowd, large)->hull.radius + substep->widest;
    const int at = large - batch->span.first;
    batch->push_x[at] = batch->push_y[at] = batch->queue[at] = batch->swerve[at] = 0;
    Nearby near = agents_near(agents_position(agents, large), reach + LARGE_MARGIN);
    const int most = MOST_FELT * group_at(substep->crowd, large)->hull.size;
    for (int felt = 0; felt < most && agents_next(agents, &near); felt++)
        if (near.index != large)
            feel_body(substep->crowd, large, near.index, batch);
}

static void push_small_bodies(const Substep *substep, int large, Batch *batch)
{
    const Entries span = batch->span;
    const Agents *agents = &substep->crowd->agents;
    const ff_vec2 centre = agents_position(agents, large);
    const float reach =
        group_at(substep->crowd, large)->hull.radius + WINDOW_REACH / 2 + LARGE_MARGIN;
    const int top = max_int((int)(centre.y - reach), (int)agents->now.y[span.first]);
    const int bottom = min_int((int)(centre.y + reach), (int)agents->now.y[span.end - 1]);
    for (int row = top; row <= bottom; row++) {
        const int32_t last = key_of(row, min_float(centre.x + reach, FF_MAX_SIDE - 0.25F));
        int i = lower_bound(agents->now.key, span, key_of(row, max_float(centre.x - reach, 0)));
        for (; i < span.end && agents->now.key[i] <= last; i++)
            if (agents->signals.mass[i] > 0)
                feel_body(substep->crowd, i, large, batch);
    }
}

void ff__large_bodies_push(const Substep *substep, Batch *batch)
{
    const Entries span = batch->span;
    if (substep->large_count == 0)
        return;
    const Agents *agents = &substep->crowd->agents;
    const int rows = 1 + (int)(substep->widest + WINDOW_REACH / 2 + LARGE_MARGIN);
    const int top = max_int((int)agents->now.y[span.first] - rows, 0);
    const int end = min_int((int)agents->now.y[span.end - 1] + rows + 1, agents->rows);
    const Entries list = {0, substep->large_count};
    const int last = lower_bound(agents->signals.large, list, agents->row_starts[end]);
    for (int at = lower_bound(agents->signals.large, list, agents->row_starts[top]); at < last;
         at++) {
        const int large = agents->signals.large[at];
        if (large >= span.first && large < span.end)
            feel_as_large_body(substep, large, batch);
        push_small_bodies(substep, large, batch);
    }
}
