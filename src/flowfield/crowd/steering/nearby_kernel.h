/* Who is near each agent, for LANES agents at a time. See portable.c for the operations.
 *
 * In the agents' order, the nearest neighbours of one are the few on either side of it, and of the
 * places that it would take in the rows above and below. So it reads three windows of eight, and
 * notes which entries are within a cell.
 *
 * The windows of neighbouring lanes overlap. One stretch of entries mostly holds them all, and each
 * lane picks from it with a shuffle, which is many times quicker than a gather. */
#ifndef FLOWFIELD_CROWD_STEERING_NEARBY_KERNEL_H
#define FLOWFIELD_CROWD_STEERING_NEARBY_KERNEL_H

enum { SPREAD = STRETCH - WINDOW }; /* windows that start fewer entries apart share a stretch */

_Static_assert((int)STRETCH <= (int)AGENTS_PADDING && (int)LANES <= (int)SPREAD,
               "a stretch may run past the end, and holds the windows of its own lanes");

/* A window for each agent of a batch. */
typedef struct {
    int32_t start[BATCH_AGENTS];
    uint32_t near[BATCH_AGENTS]; /* a bit for each entry from `start` on */
} Windows;

/* Whether each of these is in that row, and within a cell of the lane's own agent. */
LANES_INLINE Mask is_near(const Columns *now, int first, Words row, Floats x, Floats y)
{
    const Floats dx = floats_load(&now->x[first]) - x;
    const Floats dy = floats_load(&now->y[first]) - y;
    return words_equal(words_from_floats(y), row) & floats_below(dx * dx + dy * dy, WINDOW_REACH);
}

LANES_INLINE Mask lanes_before(int first, int end)
{
    return words_below(words_counting_from((uint32_t)first), words_all(end));
}

/* The agent itself is in the middle, and is left out. */
LANES_INLINE void find_windows_in_row(const Agents *agents, Entries span, Windows *windows)
{
    const Columns now = agents->now;
    for (int first = span.first; first < span.end; first += LANES) {
        const Words row = words_load(&agents->now.key[first]) >> KEY_ROW_SHIFT;
        const int start = first - WINDOW / 2;
        Words near = words_all(0);
        UNROLLED_FOR (int bit = 0; bit <= WINDOW; bit++)
            if (bit != WINDOW / 2)
                near = words_add_if(is_near(&now, first, row, floats_load(&now.x[start + bit]),
                                            floats_load(&now.y[start + bit])),
                                    near, 1U << bit);
        words_store(&windows->start[first - span.first], words_counting_from((uint32_t)start));
        words_store(&windows->near[first - span.first], near);
    }
}

/* Each lane's window is `place` entries into the stretch. */
LANES_INLINE Words near_in_stretch(const Columns *now, int first, Words row, int stretch,
                                   Words place)
{
    Words near = words_all(0);
    UNROLLED_FOR (int bit = 0; bit < WINDOW; bit++) {
        const Words at = place + (uint32_t)bit;
        near = words_add_if(is_near(now, first, row, floats_pick(&now->x[stretch], at),
                                    floats_pick(&now->y[stretch], at)),
                            near, 1U << bit);
    }
    return near;
}

/* `down` is -1 for the row above, and 1 for the row below. A cursor goes along that row in step
 * with the lanes, as in a merge. */
LANES_INLINE void find_windows_beside(const Agents *agents, Entries span, int down,
                                      Windows *windows)
{
    const Columns now = agents->now;
    const int32_t *keys = agents->now.key;
    const int32_t shift = down * (1 << KEY_ROW_SHIFT);
    int cursor = ff__agents_first_from(agents, keys[span.first] + shift);
    for (int first = span.first; first < span.end; first += LANES) {
        Mask is_left = lanes_before(first, span.end);
        const Words key = words_load(&keys[first]);
        const Words row = (key >> KEY_ROW_SHIFT) + (uint32_t)down;
        const Words target = words_choose(is_left, key + (uint32_t)shift, words_all(INT32_MAX));
        Words start = words_all(0);
        Words near = words_all(0);
        while (mask_bits(is_left)) {
            const int stretch = cursor - WINDOW / 2;
            const Words place = words_rank(&keys[cursor], target);
            const Mask is_found = is_left & words_below(place, words_all(SPREAD));
            if (mask_bits(is_found)) {
                start = words_choose(is_found, place + (uint32_t)stretch, start);
                near =
                    words_choose(is_found, near_in_stretch(&now, first, row, stretch, place), near);
                is_left ^= is_found;
            }
            cursor += words_last(place);
        }
        words_store(&windows->start[first - span.first], start);
        words_store(&windows->near[first - span.first], near);
    }
}

#endif
