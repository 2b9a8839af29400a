/* Keeping the agents sorted. They are dealt into rows, and each row is then nearly in order. After
 * a few edits alone, the long runs between them are copied whole. */
#include "flowfield/crowd/agents.h"

#include "flowfield/port/compiler.h"

#include <string.h>

enum {
    MOST_EDITS = 2048, /* beyond which a whole sort is as quick as copying runs */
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

static uint64_t entry_for(const Columns *now, int index)
{
    return (uint64_t)key_of((int)now->y[index], now->x[index]) << 32 | (uint32_t)index;
}

/* Neighbouring entries are mostly of one row, whose counter is kept in a register meanwhile. */
static void deal_into_rows(Agents *agents)
{
    const Columns now = agents->now;
    const int count = agents->count;
    uint64_t *order = agents->order;
    int *next = agents->row_starts + 1; /* dealing moves each on to the start of the row below */
    memset(agents->row_starts, 0, ((size_t)agents->rows + 2) * sizeof *next);
    for (int i = 0; i < count;) {
        const int row = (int)now.y[i];
        int living = 0;
        for (; i < count && (int)now.y[i] == row; i++)
            living += now.handle[i] != FF_NO_AGENT;
        next[row + 1] += living;
    }
    for (int row = 1; row < agents->rows; row++)
        next[row] += next[row - 1];
    for (int i = 0; i < count;) {
        const int row = (int)now.y[i];
        int at = next[row];
        for (; i < count && (int)now.y[i] == row; i++)
            if (now.handle[i] != FF_NO_AGENT)
                order[at++] = entry_for(&now, i);
        next[row] = at;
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

/* Handles are scattered over the slots, so each write would wait for memory. */
static void point_slots_at(const Agents *agents, Entries span)
{
    const ff_agent *handles = agents->spare.handle;
    uint32_t *slots = agents->slots;
    for (int i = span.first; i < span.end; i++) {
        PREFETCH(&slots[handles[min_int(i + AGENTS_PADDING, span.end - 1)] & SLOT_MASK]);
        slots[handles[i] & SLOT_MASK] = (uint32_t)i;
    }
}

/* A few columns at a time: all of them in one loop would need more registers than there are. */
#define GATHER(a, b, c, d)                                                                         \
    for (int i = span.first; i < span.end; i++) {                                                  \
        const int j = index_in(order[i]);                                                          \
        to.a[i] = from.a[j];                                                                       \
        to.b[i] = from.b[j];                                                                       \
        to.c[i] = from.c[j];                                                                       \
        to.d[i] = from.d[j];                                                                       \
    }

static void gather_entries(const Agents *agents, Entries span)
{
    const Columns to = agents->spare;
    const Columns from = agents->now;
    const uint64_t *order = agents->order;
    int32_t *keys = agents->keys;
    GATHER(x, y, vx, vy)
    GATHER(last_x, last_y, handle, user)
    GATHER(state, held_up, unrest, pace)
    for (int i = span.first; i < span.end; i++) {
        keys[i] = (int32_t)(order[i] >> 32);
        to.group[i] = from.group[index_in(order[i])];
    }
    point_slots_at(agents, span);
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

static void fill_spare_and_swap(Agents *agents, ff_task *fill, void *context, ff_pool *pool)
{
    ff_pool_run(pool, fill, context, (size_t)(agents->living + BAND_AGENTS - 1) / BAND_AGENTS);
    const Columns sorted = agents->spare;
    agents->spare = agents->now;
    agents->now = sorted;
    agents->count = agents->sorted = agents->living;
    for (int i = 0; i < AGENTS_PADDING; i++)
        agents->keys[agents->sorted + i] = INT32_MAX;
    ff__agents_publish(agents);
}

void ff__agents_sort(Agents *agents, ff_pool *pool)
{
    deal_into_rows(agents);
    fill_spare_and_swap(agents, sort_band, agents, pool);
}

/* The new order, as runs of the old. Each is where it goes above where it comes from, and lasts
 * until the next; there is one more to end the last. */
typedef struct {
    const Agents *agents;
    uint64_t *runs;
    int count, entries;
} Runs;

static int start_of(uint64_t run)
{
    return (int)(run >> 32);
}

static void add_runs(Runs *runs, Entries from)
{
    const ff_agent *handles = runs->agents->now.handle;
    for (int i = from.first; i < from.end; i++) {
        const int first = i;
        while (i < from.end && handles[i] != FF_NO_AGENT)
            i++;
        if (i > first)
            runs->runs[runs->count++] = (uint64_t)runs->entries << 32 | (uint32_t)first;
        runs->entries += i - first;
    }
}

static Runs runs_after_edits(const Agents *agents)
{
    int added = 0;
    for (int i = agents->sorted; i < agents->count; i++)
        if (agents->now.handle[i] != FF_NO_AGENT)
            agents->order[added++] = entry_for(&agents->now, i);
    merge_sort(agents->order, added, agents->order_spare);
    Runs runs = {.agents = agents, .runs = agents->order_spare};
    Entries rest = {0, agents->sorted};
    for (int i = 0; i < added; i++) {
        const int place = ff__agents_lower_bound(agents, rest, start_of(agents->order[i]) + 1);
        const int index = index_in(agents->order[i]);
        add_runs(&runs, (Entries){rest.first, place});
        add_runs(&runs, (Entries){index, index + 1});
        rest.first = place;
    }
    add_runs(&runs, rest);
    runs.runs[runs.count] = (uint64_t)runs.entries << 32;
    return runs;
}

static void copy_band(void *context, size_t band)
{
    const Runs *runs = context;
    const Agents *agents = runs->agents;
    const Entries span = {(int)band * BAND_AGENTS,
                          min_int(((int)band + 1) * BAND_AGENTS, runs->entries)};
    for (int i = 0; start_of(runs->runs[i]) < span.end; i++) {
        const int start = start_of(runs->runs[i]);
        const int first = max_int(start, span.first);
        const int end = min_int(start_of(runs->runs[i + 1]), span.end);
        if (first < end)
            ff__columns_copy(&agents->spare, first, &agents->now,
                             index_in(runs->runs[i]) + first - start, end - first);
    }
    const Columns to = agents->spare;
    int32_t *keys = agents->keys;
    for (int i = span.first; i < span.end; i++)
        keys[i] = key_of((int)to.y[i], to.x[i]);
    point_slots_at(agents, span);
}

void ff__agents_tidy(Agents *agents, ff_pool *pool)
{
    const int edits = (agents->count - agents->living) + (agents->count - agents->sorted);
    if (edits == 0)
        return;
    if (edits > min_int(agents->living / SHORT_RUN, MOST_EDITS)) {
        ff__agents_sort(agents, pool);
        return;
    }
    Runs runs = runs_after_edits(agents);
    fill_spare_and_swap(agents, copy_band, &runs, pool);
    Entries rest = {0, agents->sorted};
    for (int row = 0; row <= agents->rows; row++)
        agents->row_starts[row] = rest.first = ff__agents_lower_bound(agents, rest, key_of(row, 0));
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

int ff__agents_first_from(const Agents *agents, int32_t key)
{
    const int row = min_int(max_int(key, 0) >> KEY_ROW_SHIFT, agents->rows - 1);
    return ff__agents_lower_bound(
        agents, (Entries){agents->row_starts[row], agents->row_starts[row + 1]}, key);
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
