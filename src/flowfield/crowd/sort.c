/* Keeping the agents sorted. They are dealt into rows, and each row is then nearly in order. */
#include "flowfield/crowd/agents.h"

#include <string.h>

enum {
    SHORT_RUN = 24,    /* entries that are sorted by insertion */
    BAND_AGENTS = 4096 /* about this many make a task */
};

/* An entry of `order` is a key above an index, so no two are equal. */
static int index_in(uint64_t entry)
{
    return (int)(entry & UINT32_MAX);
}

static void insertion_sort(uint64_t *entries, int count)
{
    for (int i = 1; i < count; i++) {
        const uint64_t entry = entries[i];
        int at = i;
        for (; at > 0 && entries[at - 1] > entry; at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}

/* Merges two runs that lie side by side, touching only the part in which they overlap. */
static void merge_runs(uint64_t *entries, int middle, int count, uint64_t *spare)
{
    int at = middle;
    while (at > 0 && entries[at - 1] > entries[middle])
        at--;
    const int moved = middle - at;
    memcpy(spare, &entries[at], (size_t)moved * sizeof *spare);
    for (int left = 0, right = middle; left < moved;)
        entries[at++] =
            right < count && entries[right] < spare[left] ? entries[right++] : spare[left++];
}

static void merge_sort(uint64_t *entries, int count, uint64_t *spare)
{
    for (int first = 0; first < count; first += SHORT_RUN)
        insertion_sort(&entries[first], min_int(SHORT_RUN, count - first));
    for (int run = SHORT_RUN; run < count; run *= 2)
        for (int first = 0; first + run < count; first += 2 * run)
            merge_runs(&entries[first], run, min_int(2 * run, count - first), spare);
}

static void deal_into_rows(Agents *agents)
{
    const Columns now = agents->now;
    const int count = agents->count;
    int *next = agents->row_starts + 1; /* dealing moves each on to the start of the row below */
    memset(agents->row_starts, 0, ((size_t)agents->rows + 2) * sizeof *next);
    for (int i = 0; i < count; i++)
        next[(int)now.y[i] + 1] += now.handle[i] != FF_NO_AGENT;
    for (int row = 1; row < agents->rows; row++)
        next[row] += next[row - 1];
    for (int i = 0; i < count; i++) {
        const int row = (int)now.y[i];
        if (now.handle[i] != FF_NO_AGENT)
            agents->order[next[row]++] = (uint64_t)key_of(row, now.x[i]) << 32 | (uint32_t)i;
    }
}

static int first_row_from(const Agents *agents, int index)
{
    int low = 0;
    for (int high = agents->rows; low < high;) {
        const int middle = (low + high) / 2;
        if (agents->row_starts[middle] < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A column at a time: all of them in one loop would need more registers than there are. */
#define GATHER(column)                                                                             \
    for (int i = span.first; i < span.end; i++)                                                    \
    to.column[i] = from.column[index_in(order[i])]

static void gather_entries(const Agents *agents, Entries span)
{
    const Columns to = agents->spare;
    const Columns from = agents->now;
    const uint64_t *order = agents->order;
    GATHER(x);
    GATHER(y);
    GATHER(last_x);
    GATHER(last_y);
    GATHER(vx);
    GATHER(vy);
    GATHER(handle);
    GATHER(user);
    GATHER(group);
    GATHER(state);
    GATHER(held_up);
    GATHER(unrest);
    GATHER(pace);
    int32_t *keys = agents->keys;
    uint32_t *slots = agents->slots;
    for (int i = span.first; i < span.end; i++)
        keys[i] = (int32_t)(order[i] >> 32);
    for (int i = span.first; i < span.end; i++)
        slots[to.handle[i] & SLOT_MASK] = (uint32_t)i;
}

static void sort_band(void *context, size_t band)
{
    const Agents *agents = context;
    const int *starts = agents->row_starts;
    const int first_row = first_row_from(agents, (int)band * BAND_AGENTS);
    const int end_row = first_row_from(agents, ((int)band + 1) * BAND_AGENTS);
    for (int row = first_row; row < end_row; row++)
        merge_sort(&agents->order[starts[row]], starts[row + 1] - starts[row],
                   &agents->order_spare[starts[row]]);
    gather_entries(agents, (Entries){starts[first_row], starts[end_row]});
}

void ff__agents_sort(Agents *agents, ff_pool *pool)
{
    deal_into_rows(agents);
    ff_pool_run(pool, sort_band, agents, (size_t)(agents->living + BAND_AGENTS - 1) / BAND_AGENTS);
    const Columns sorted = agents->spare;
    agents->spare = agents->now;
    agents->now = sorted;
    agents->count = agents->sorted = agents->living;
    for (int i = 0; i < AGENTS_PADDING; i++)
        agents->keys[agents->sorted + i] = INT32_MAX;
    ff__agents_publish(agents);
}

void ff__agents_tidy(Agents *agents, ff_pool *pool)
{
    if (agents->count != agents->living || agents->count != agents->sorted)
        ff__agents_sort(agents, pool);
}

int ff__agents_lower_bound(const Agents *agents, Entries span, int32_t key)
{
    while (span.first < span.end) {
        const int middle = (span.first + span.end) / 2;
        const bool is_before = agents->keys[middle] < key;
        span.first = is_before ? middle + 1 : span.first;
        span.end = is_before ? span.end : middle;
    }
    return span.first;
}

Entries ff__agents_row(const Agents *agents, int row, float left, float right)
{
    const float last = FF_MAX_SIDE - 1.0F / KEYS_A_CELL;
    if (row < 0 || row >= agents->rows || !(left <= right && right >= 0 && left < FF_MAX_SIDE))
        return (Entries){0, 0};
    Entries span = {agents->row_starts[row], agents->row_starts[row + 1]};
    span.first = ff__agents_lower_bound(agents, span, key_of(row, clamp_float(left, 0, last)));
    span.end = ff__agents_lower_bound(agents, span, key_of(row, clamp_float(right, 0, last)) + 1);
    return span;
}
