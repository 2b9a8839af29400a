/* SteeringKernel's `look`, for LANES agents at a time. See steering_portable.c for the operations.
 *
 * In the agents' order, the nearest neighbours of one are the few on either side of it, and of the
 * places that it would take in the rows above and below. So it reads three windows of eight, and
 * notes which are within a cell. Then each lane goes through those of its agent, in order. */
#ifndef FLOWFIELD_CROWD_LOOK_KERNEL_H
#define FLOWFIELD_CROWD_LOOK_KERNEL_H

#define SHOULDER_TURN 0.38F /* the share of their room that two give up to pass */
#define PASSING_HARDNESS 2.6F
#define CORE 0.3F /* the share of their room, squared, within which two are crushed */
#define CORE_HARDNESS 30.0F
#define CLOSING_HARDNESS 2.4F
#define BRISK 0.8F /* the share of its speed at which one ahead is hardly in its way */
#define LEAST_LAG 0.09F
#define KEEP_RIGHT 0.45F /* cells to the left from which it still passes on the right */
#define MOST_LEFTWARD 0.2F
#define MOST_RIGHTWARD 0.3F
#define NUDGE 0.03F /* cells */
#define ALIGNMENT_WEIGHT 0.22F
#define COHESION_WEIGHT 0.16F

_Static_assert((int)WINDOW <= (int)AGENTS_PADDING && (int)LANES <= (int)AGENTS_PADDING,
               "windows and lanes may run past the end");

typedef struct {
    uint32_t near[BATCH_AGENTS]; /* a bit for each entry of the windows: above, own row, below */
    uint32_t above[BATCH_AGENTS], below[BATCH_AGENTS]; /* their middles */
} Windows;

/* Moves on to the first key of `target` or more. The usual short move takes no branch. */
LANES_INLINE int catch_up(const int32_t *keys, int at, int32_t target)
{
    for (;;) {
        const int passed = window_count_below(&keys[at], target);
        at += passed;
        if (passed < WINDOW)
            return at;
    }
}

LANES_INLINE void find_windows(const Agents *agents, Entries span, Windows *windows)
{
    const int32_t row_keys = 1 << KEY_ROW_SHIFT;
    const int32_t *keys = agents->keys;
    const float *x = agents->now.x;
    const float *y = agents->now.y;
    const Entries all = {0, agents->sorted};
    const int count = span.end - span.first;
    int above = ff__agents_lower_bound(agents, all, keys[span.first] - row_keys);
    int below = ff__agents_lower_bound(agents, all, keys[span.first] + row_keys);
    for (int at = 0; at < count; at++) {
        const int i = span.first + at;
        above = catch_up(keys, above, keys[i] - row_keys);
        below = catch_up(keys, below, keys[i] + row_keys);
        const ff_vec2 own = {x[i], y[i]};
        const int row = keys[i] >> KEY_ROW_SHIFT;
        windows->near[at] = window_near(&x[above], &y[above], 0, own, row - 1) |
                            window_near(&x[i], &y[i], 1, own, row) << WINDOW |
                            window_near(&x[below], &y[below], 0, own, row + 1) << 2 * WINDOW;
        windows->above[at] = (uint32_t)above;
        windows->below[at] = (uint32_t)below;
    }
    for (int at = count; at % LANES != 0; at++)
        windows->near[at] = windows->above[at] = windows->below[at] = 0;
}

/* The agent that a bit of `near` stands for. The middle window leaves out its own entry. */
LANES_INLINE Words entry_of(Words bit, Words above, Words own, Words below)
{
    const Words in_own_row =
        words_choose(words_below(bit, WINDOW + WINDOW / 2), own - WINDOW, own - (WINDOW - 1));
    const Words middle =
        words_choose(words_below(bit, WINDOW), above,
                     words_choose(words_below(bit, 2 * WINDOW), in_own_row, below - 2 * WINDOW));
    return middle + bit - WINDOW / 2;
}

typedef struct {
    Floats x, y, vx, vy, heading_x, heading_y, room, mass;
} Bodies;

LANES_INLINE Bodies bodies_from(const Agents *agents, int first)
{
    const Signals *signals = &agents->signals;
    return (Bodies){
        floats_load(&agents->now.x[first]),      floats_load(&agents->now.y[first]),
        floats_load(&agents->now.vx[first]),     floats_load(&agents->now.vy[first]),
        floats_load(&signals->heading_x[first]), floats_load(&signals->heading_y[first]),
        floats_load(&signals->room[first]),      floats_load(&signals->mass[first])};
}

LANES_INLINE Bodies bodies_at(const Agents *agents, Words at)
{
    const Signals *signals = &agents->signals;
    return (Bodies){floats_gather(agents->now.x, at),      floats_gather(agents->now.y, at),
                    floats_gather(agents->now.vx, at),     floats_gather(agents->now.vy, at),
                    floats_gather(signals->heading_x, at), floats_gather(signals->heading_y, at),
                    floats_gather(signals->room, at),      floats_gather(signals->mass, at)};
}

/* What an agent brings to its look, beside its body. */
typedef struct {
    Floats slowness; /* 1 over the speed that it could make here */

    /* A tiny offset of its own, by which two on one point part. It changes now and then: one that
     * always pointed into a corner would hold a heap there. */
    Floats nudge_x, nudge_y;
} Onlooker;

LANES_INLINE Floats trait_of(const Batch *batch, int first, Trait trait)
{
    return floats_gather(&batch->traits[trait],
                         words_from_halves(&batch->agents->now.group[first]) * TRAIT_COUNT);
}

/* Bits that are as good as random, and change about four times a second. */
LANES_INLINE Words whims_of(const Batch *batch, int first)
{
    const Words handle = words_load(&batch->agents->now.handle[first]);
    const Words mixed = (handle + batch->beat / 16 * 0x85EBCA6BU) * 0x9E3779B1U;
    return (mixed ^ mixed >> 15) * 0x85EBCA6BU;
}

LANES_INLINE Onlooker onlookers_from(const Batch *batch, int first)
{
    const Words bits = whims_of(batch, first);
    const float unit = NUDGE / 128;
    return (Onlooker){floats_from_words(words_from_bytes(&batch->agents->spare.pace[first])) /
                          floats_at_least(trait_of(batch, first, TRAIT_SPEED), 0.1F),
                      (floats_from_words(bits >> 24) - 127.5F) * unit,
                      (floats_from_words(bits >> 16 & 255) - 127.5F) * unit};
}

typedef struct {
    Floats push_x, push_y, queue, swerve;
    Floats fellows, velocity_x, velocity_y, offset_x, offset_y; /* of those who go its way */
} Sums;

LANES_INLINE void add_neighbour(Sums *sums, const Bodies *self, const Onlooker *onlooker,
                                const Bodies *other, Mask is_there)
{
    const Floats slowness = onlooker->slowness;
    Floats dx = self->x - other->x;
    Floats dy = self->y - other->y;
    const Mask is_on_top = floats_above(0.8F * (self->room * self->room) - (dx * dx + dy * dy), 0);
    dx += floats_if(is_on_top, onlooker->nudge_x);
    dy += floats_if(is_on_top, onlooker->nudge_y);
    const Floats squared = dx * dx + dy * dy;

    /* 1 for one who goes the same way, 0 for one who stands or crosses, -1 for one who meets it. */
    const Floats accord = self->heading_x * other->heading_x + self->heading_y * other->heading_y;

    /* 1 if they must pass each other: they meet, or only one of them walks. */
    const Floats walking = self->heading_x * self->heading_x + self->heading_y * self->heading_y;
    const Floats theirs = other->heading_x * other->heading_x + other->heading_y * other->heading_y;
    const Floats passing = floats_max(-accord, floats_abs(walking - theirs));

    /* The lighter gives way more. Two who pass need less room, but what is left is harder. Two who
     * are closing push harder too, which keeps a crush from ringing. */
    const Floats full_room = self->room + other->room;
    const Floats room = full_room * (1 - SHOULDER_TURN * passing);
    const Floats overlap = floats_at_least(room * room - squared, 0);
    const Floats closing = dx * (other->vx - self->vx) + dy * (other->vy - self->vy);
    const Floats crushed = floats_at_least(CORE - squared / (full_room * full_room), 0);
    const Floats hardness = 1 + CORE_HARDNESS * crushed + PASSING_HARDNESS * passing +
                            CLOSING_HARDNESS * floats_clamp(closing * slowness, 0, 1);
    const Floats force = floats_if(
        is_there, overlap * hardness * other->mass /
                      (room * (squared + 0.04F * (room * room)) * (self->mass + other->mass)));
    sums->push_x += dx * force;
    sums->push_y += dy * force;

    /* It queues behind those who go its way, and the more the slower they are. */
    const Mask is_fellow = is_there & floats_above(accord, 0);
    const Floats ahead = floats_at_least(-(dx * self->heading_x + dy * self->heading_y), 0);
    const Floats headway = (other->vx * self->heading_x + other->vy * self->heading_y) * slowness;
    sums->queue +=
        floats_if(is_fellow, ahead * floats_clamp(BRISK - headway, LEAST_LAG, 1) * force);

    /* It passes on the right, unless it is already well to the left. That is what makes lanes. */
    const Floats rightward = dy * self->heading_x - dx * self->heading_y;
    const Floats side = floats_clamp(rightward + KEEP_RIGHT, -MOST_LEFTWARD, MOST_RIGHTWARD);
    sums->swerve += floats_if(is_there, passing * (1 - squared) * side);

    sums->fellows += floats_if(is_fellow, floats_all(1));
    sums->velocity_x += floats_if(is_fellow, other->vx);
    sums->velocity_y += floats_if(is_fellow, other->vy);
    sums->offset_x += floats_if(is_fellow, dx);
    sums->offset_y += floats_if(is_fellow, dy);
}

LANES_INLINE void look_from_lanes(Batch *batch, const Windows *windows, int at)
{
    const Agents *agents = batch->agents;
    const int first = batch->span.first + at;
    Bodies self = bodies_from(agents, first);
    self.mass =
        floats_at_least(self.mass, 1e-4F); /* a large body has none, and feels its pushes later */
    const Onlooker onlooker = onlookers_from(batch, first);
    const Words own = words_counting_from((uint32_t)first);
    const Words above = words_load(&windows->above[at]);
    const Words below = words_load(&windows->below[at]);
    const Floats zero = floats_all(0);
    Sums sums = {zero, zero, zero, zero, zero, zero, zero, zero, zero};
    for (Words near = words_load(&windows->near[at]); words_any(near); near &= near - 1) {
        const Mask is_there = words_above_zero(near);
        const Words entry = entry_of(words_lowest_bit(near), above, own, below);
        const Bodies other = bodies_at(agents, words_choose(is_there, entry, own));
        add_neighbour(&sums, &self, &onlooker, &other, is_there);
    }
    const Floats share = 1 / floats_at_least(sums.fellows, 1);
    const Floats alignment =
        ALIGNMENT_WEIGHT * trait_of(batch, first, TRAIT_ALIGNMENT) * onlooker.slowness * share;
    const Floats cohesion = COHESION_WEIGHT * trait_of(batch, first, TRAIT_COHESION) * share;
    floats_store(&batch->push_x[at], sums.push_x);
    floats_store(&batch->push_y[at], sums.push_y);
    floats_store(&batch->queue[at], sums.queue);
    floats_store(&batch->swerve[at], sums.swerve);
    floats_store(&batch->pull_x[at], sums.velocity_x * alignment - sums.offset_x * cohesion);
    floats_store(&batch->pull_y[at], sums.velocity_y * alignment - sums.offset_y * cohesion);
}

static void look_from_batch(Batch *batch)
{
    Windows windows;
    const int count = batch->span.end - batch->span.first;
    find_windows(batch->agents, batch->span, &windows);
    for (int at = 0; at < count; at += LANES)
        look_from_lanes(batch, &windows, at);
}

#endif
