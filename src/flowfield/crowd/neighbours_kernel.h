/* The body of a NeighboursLook, over the f32x8 of whichever file includes it.
 *
 * In the agents' order, the nearest neighbours of one are the few on either side of it, and of the
 * places that it would take in the rows above and below. So it reads three windows of eight. */
#ifndef FLOWFIELD_CROWD_NEIGHBOURS_KERNEL_H
#define FLOWFIELD_CROWD_NEIGHBOURS_KERNEL_H

/* In the order of Neighbourhood. */
enum { PUSH_X, PUSH_Y, QUEUE, HINDRANCE, SWERVE, PULL_X, PULL_Y, FELLOWS, SUMS };

_Static_assert(sizeof(Neighbourhood) == SUMS * sizeof(float), "it is stored as one vector");
_Static_assert((int)WINDOW <= (int)AGENTS_PADDING, "a window may run past either end");

typedef struct {
    f32x8 x, y, heading_x, heading_y, room, mass, alignment, cohesion;
} Self;

/* `gap` entries are skipped in the middle of the window, which is how one leaves itself out. */
F32X8_INLINE void add_window(f32x8 sums[SUMS], const Agents *agents, int middle, int gap, float row,
                             const Self *self)
{
    const int first = middle - WINDOW / 2;
    const Signals *signals = &agents->signals;
    const f32x8 zero = f8_all(0);
    const f32x8 one = f8_all(1);
    const f32x8 y = f8_load(&agents->now.y[first], gap);
    const f32x8 dx = f8_sub(self->x, f8_load(&agents->now.x[first], gap));
    const f32x8 dy = f8_sub(self->y, y);
    const f32x8 squared = f8_add(f8_mul(dx, dx), f8_mul(dy, dy));

    /* A window may run into another row, whose agents have a window of their own. */
    const f32x8 nearness =
        f8_if_in(y, f8_all(row), f8_all(row + 1), f8_max(f8_sub(one, squared), zero));

    /* 1 for one who goes the same way, 0 for one who stands or crosses, -1 for one who meets it. */
    const f32x8 accord = f8_add(f8_mul(self->heading_x, f8_load(&signals->heading_x[first], gap)),
                                f8_mul(self->heading_y, f8_load(&signals->heading_y[first], gap)));
    const f32x8 meeting = f8_min(accord, zero);

    /* Those who meet turn their shoulders, and need less room. The lighter gives way more. */
    const f32x8 room = f8_mul(f8_add(self->room, f8_load(&signals->room[first], gap)),
                              f8_add(one, f8_mul(meeting, f8_all(0.25F))));
    const f32x8 room_squared = f8_mul(room, room);
    const f32x8 mass = f8_load(&signals->mass[first], gap);
    const f32x8 overlap = f8_max(f8_sub(room_squared, squared), zero);
    const f32x8 softened = f8_add(squared, f8_mul(room_squared, f8_all(0.04F)));
    const f32x8 force = f8_if_less(
        zero, nearness,
        f8_div(f8_mul(overlap, mass), f8_mul(f8_mul(room, softened), f8_add(self->mass, mass))));

    const f32x8 behind = f8_add(f8_mul(dx, self->heading_x), f8_mul(dy, self->heading_y));
    const f32x8 backward = f8_mul(f8_min(behind, zero), force);
    const f32x8 queue = f8_if_less(zero, accord, backward);
    sums[PUSH_X] = f8_add(sums[PUSH_X], f8_mul(dx, force));
    sums[PUSH_Y] = f8_add(sums[PUSH_Y], f8_mul(dy, force));
    sums[QUEUE] = f8_sub(sums[QUEUE], queue);
    sums[HINDRANCE] = f8_sub(sums[HINDRANCE], f8_sub(backward, queue));

    /* It passes on the right, unless it is already well to the left. That is what makes lanes. */
    const f32x8 rightward = f8_sub(f8_mul(dy, self->heading_x), f8_mul(dx, self->heading_y));
    const f32x8 side =
        f8_min(f8_max(f8_add(rightward, f8_all(0.45F)), f8_all(-0.2F)), f8_all(0.3F));
    sums[SWERVE] = f8_sub(sums[SWERVE], f8_mul(f8_mul(meeting, nearness), side));

    const f32x8 fellow = f8_if_less(zero, f8_min(accord, nearness), one);
    const f32x8 pull_x = f8_sub(f8_mul(f8_load(&agents->now.vx[first], gap), self->alignment),
                                f8_mul(dx, self->cohesion));
    const f32x8 pull_y = f8_sub(f8_mul(f8_load(&agents->now.vy[first], gap), self->alignment),
                                f8_mul(dy, self->cohesion));
    sums[PULL_X] = f8_add(sums[PULL_X], f8_mul(pull_x, fellow));
    sums[PULL_Y] = f8_add(sums[PULL_Y], f8_mul(pull_y, fellow));
    sums[FELLOWS] = f8_add(sums[FELLOWS], fellow);
}

/* Moves on to the first key of `target` or more. The usual short move takes no branch. */
F32X8_INLINE int catch_up(const int32_t *keys, int at, int32_t target)
{
    for (;;) {
        const int passed = count_below(&keys[at], target);
        at += passed;
        if (passed < WINDOW)
            return at;
    }
}

F32X8_INLINE void look_along(const Agents *agents, Entries span, const Onlooker *onlookers,
                             Neighbourhood *found)
{
    const int32_t row_keys = 1 << KEY_ROW_SHIFT;
    const int32_t *keys = agents->keys;
    const Entries all = {0, agents->sorted};
    int above = ff__agents_lower_bound(agents, all, keys[span.first] - row_keys);
    int below = ff__agents_lower_bound(agents, all, keys[span.first] + row_keys);
    for (int i = span.first; i < span.end; i++) {
        above = catch_up(keys, above, keys[i] - row_keys);
        below = catch_up(keys, below, keys[i] + row_keys);
        const Onlooker *onlooker = &onlookers[i - span.first];
        const Self self = {f8_all(agents->now.x[i] + onlooker->nudge.x),
                           f8_all(agents->now.y[i] + onlooker->nudge.y),
                           f8_all(agents->signals.heading_x[i]),
                           f8_all(agents->signals.heading_y[i]),
                           f8_all(agents->signals.room[i]),
                           f8_all(onlooker->mass),
                           f8_all(onlooker->alignment),
                           f8_all(onlooker->cohesion)};
        const float row = (float)(keys[i] >> KEY_ROW_SHIFT);
        const f32x8 zero = f8_all(0);
        f32x8 sums[SUMS] = {zero, zero, zero, zero, zero, zero, zero, zero};
        add_window(sums, agents, above, 0, row - 1, &self);
        add_window(sums, agents, i, 1, row, &self);
        add_window(sums, agents, below, 0, row + 1, &self);
        const f32x8 totals = f8_totals(sums);
        memcpy(&found[i - span.first], &totals, sizeof *found);
    }
}

#endif
