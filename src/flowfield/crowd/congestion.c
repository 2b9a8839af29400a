#include "flowfield/crowd/congestion.h"

#include <stdlib.h>

#define LEAST_HEADWAY 0.125F /* so a standstill adds 7 to a cell */

enum {
    LEVEL_ONE = 256,
    STRIP = 16, /* cells of a row that are passed over together */
    MOST_TASKS = 8,
    TASK_AGENTS = 16384, /* in the whole crowd, for each task of a beat */

    /* Sixteenths of the way from a level to its delay, at each sweep. If it fell as fast as it
     * rises, those who had just left a queue would all come back. */
    RISE = 4,
    FALL = 1,

    COUNT_SHIFT = 20,   /* a tally is a count of agents above the sum of how held up they are */
    MOST_TALLIED = 1024 /* in one column, so that three columns fit those bits */
};

static size_t strips_across(const Congestion *congestion)
{
    return (size_t)(congestion->width + STRIP - 1) / STRIP;
}

static uint8_t *costs_of_row(const Congestion *congestion, int y)
{
    return &congestion->costs[(size_t)y * (size_t)congestion->width];
}

bool ff__congestion_init(Congestion *congestion, const ff_grid *grid)
{
    congestion->width = ff_grid_width(grid);
    congestion->height = ff_grid_height(grid);
    congestion->strength = 1;
    const size_t cells = (size_t)congestion->width * (size_t)congestion->height;
    congestion->levels = calloc(cells, sizeof *congestion->levels);
    congestion->costs = calloc(cells, sizeof *congestion->costs);
    congestion->rows = calloc((size_t)congestion->height, sizeof *congestion->rows);
    congestion->is_active =
        calloc((size_t)congestion->height, strips_across(congestion) * sizeof(bool));
    congestion->tallies =
        calloc(MOST_TASKS * ((size_t)congestion->width + 2), sizeof *congestion->tallies);
    congestion->layer = ff_layer_create(grid);
    return congestion->levels && congestion->costs && congestion->rows && congestion->is_active &&
           congestion->tallies && congestion->layer;
}

void ff__congestion_free(Congestion *congestion)
{
    free(congestion->levels);
    free(congestion->costs);
    free(congestion->rows);
    free(congestion->is_active);
    free(congestion->tallies);
    ff_layer_destroy(congestion->layer);
}

/* The time lost in crossing a cell, from the tally of the block of nine round it. Two agents there
 * are no crowd, and five are. */
static int delay_of(uint32_t tally)
{
    const float count = (float)(tally >> COUNT_SHIFT);
    const float held = (float)(tally & ((1 << COUNT_SHIFT) - 1)) / UINT8_MAX;
    if (count <= 2)
        return 0;
    const float headway = max_float(1 - held / count, LEAST_HEADWAY);
    const float crowded = min_float((count - 2) / 3, 1);
    return (int)(LEVEL_ONE * crowded * (1 / headway - 1));
}

/* A cost follows its level only once that is well past halfway, or it would flicker. */
static uint8_t cost_of(int level, float strength, uint8_t cost)
{
    const float exact = min_float((float)level * strength / LEVEL_ONE, FF_COST_IMPASSABLE - 2);
    return (uint8_t)(fabsf(exact - (float)cost) > 0.75F ? floor_int(exact + 0.5F) : cost);
}

/* Tallies these agents by column, and wakes the strips round them. */
static void tally_columns(const Columns *now, Entries span, int width, uint32_t *tallies,
                          bool *is_active)
{
    const float *x = now->x;
    const uint8_t *held_up = now->held_up;
    for (int i = span.first; i < span.end; i++) {
        const int column = (int)x[i];
        if (tallies[column] >> COUNT_SHIFT < MOST_TALLIED)
            tallies[column] += (1U << COUNT_SHIFT) + held_up[i];
        is_active[max_int(column - 1, 0) / STRIP] =
            is_active[min_int(column + 1, width - 1) / STRIP] = true;
    }
}

/* Returns whether any level is left above 0. */
static bool measure_strip(const Congestion *congestion, int y, int left, const uint32_t *tallies)
{
    uint16_t *levels = &congestion->levels[(size_t)y * (size_t)congestion->width];
    uint8_t *costs = costs_of_row(congestion, y);
    bool is_active = false;
    for (int x = left; x < min_int(left + STRIP, congestion->width); x++) {
        const int delay = delay_of(tallies[x - 1] + tallies[x] + tallies[x + 1]);
        if (delay == 0 && levels[x] == 0)
            continue;
        const int share = delay > levels[x] ? RISE : FALL;
        levels[x] = (uint16_t)((levels[x] * (16 - share) + delay * share) / 16);
        const uint8_t cost = cost_of(levels[x], congestion->strength, costs[x]);
        congestion->rows[y].has_changed |= cost != costs[x];
        costs[x] = cost;
        is_active = true;
    }
    return is_active;
}

/* `tallies` is all 0, before and after. */
static void measure_row(const Congestion *congestion, const Agents *agents, int y,
                        uint32_t *tallies)
{
    const Entries near = {agents->row_starts[max_int(y - 1, 0)],
                          agents->row_starts[min_int(y + 2, congestion->height)]};
    bool *is_active = &congestion->is_active[(size_t)y * strips_across(congestion)];
    tally_columns(&agents->now, near, congestion->width, tallies, is_active);
    congestion->rows[y].has_changed = false;
    for (int left = 0; left < congestion->width; left += STRIP)
        if (is_active[left / STRIP])
            is_active[left / STRIP] = measure_strip(congestion, y, left, tallies);
    for (int i = near.first; i < near.end; i++)
        tallies[(int)agents->now.x[i]] = 0;
}

typedef struct {
    const Congestion *congestion;
    const Agents *agents;
    int first_row, row_count, tasks;
} Band;

static void measure_rows(void *context, size_t task)
{
    const Band *band = context;
    uint32_t *tallies =
        &band->congestion->tallies[task * ((size_t)band->congestion->width + 2) + 1];
    const int end = band->row_count * ((int)task + 1) / band->tasks;
    for (int row = band->row_count * (int)task / band->tasks; row < end; row++)
        measure_row(band->congestion, band->agents, band->first_row + row, tallies);
}

void ff__congestion_measure(Congestion *congestion, const Agents *agents, uint64_t beat,
                            ff_pool *pool)
{
    const int phase = (int)(beat % SWEEP_BEATS);
    const int first = congestion->height * phase / SWEEP_BEATS;
    const int end = congestion->height * (phase + 1) / SWEEP_BEATS;
    Band band = {congestion, agents, first, end - first,
                 min_int(1 + agents->count / TASK_AGENTS, MOST_TASKS)};
    ff_pool_run(pool, measure_rows, &band, (size_t)band.tasks);
    for (int y = first; y < end; y++) {
        if (congestion->rows[y].has_changed) {
            congestion->rows[y].revision = ++congestion->revision;
            ff_layer_set_row(congestion->layer, y, costs_of_row(congestion, y));
        }
    }
    if (phase == SWEEP_BEATS - 1)
        congestion->last_sweep = congestion->revision;
}

void ff__congestion_copy(const Congestion *congestion, ff_layer *layer, uint64_t *revision)
{
    for (int y = 0; y < congestion->height; y++)
        if (congestion->rows[y].revision > *revision)
            ff_layer_set_row(layer, y, costs_of_row(congestion, y));
    *revision = congestion->revision;
}
