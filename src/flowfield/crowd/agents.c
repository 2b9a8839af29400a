#include "flowfield/crowd/agents.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* A free slot waits behind this many, so that a handle takes long to come round again. */
    QUARANTINE = 4096,
    GENERATIONS = (1 << (32 - SLOT_BITS)) - 1, /* from 1, so that no handle is 0 */
    LEAST_CAPACITY = 64,
    SPARE_SHARE = 32, /* one more entry for each this many agents */
    ALIGNMENT = 64    /* bytes */
};

_Static_assert(FF_MAX_AGENTS + FF_MAX_AGENTS / SPARE_SHARE + QUARANTINE <= SLOT_MASK,
               "an index and a slot each fit the low bits of a handle");

/* Hands out the arrays of one block in turn. Without a block it only adds up their size. */
typedef struct {
    unsigned char *block;
    size_t used, entries;
} Arena;

static void *take_array(Arena *arena, size_t size)
{
    const size_t start = arena->used + AGENTS_PADDING * size;
    const size_t bytes = (arena->entries + 2 * (size_t)AGENTS_PADDING) * size;
    arena->used += (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return arena->block ? arena->block + start : NULL;
}

static void take_columns(Arena *arena, Columns *columns)
{
    float **const floats[] = {&columns->x,      &columns->y,  &columns->last_x,
                              &columns->last_y, &columns->vx, &columns->vy};
    uint8_t **const bytes[] = {&columns->state, &columns->held_up, &columns->unrest,
                               &columns->pace};
    for (size_t i = 0; i < sizeof floats / sizeof *floats; i++)
        *floats[i] = take_array(arena, sizeof(float));
    for (size_t i = 0; i < sizeof bytes / sizeof *bytes; i++)
        *bytes[i] = take_array(arena, 1);
    columns->handle = take_array(arena, sizeof *columns->handle);
    columns->user = take_array(arena, sizeof *columns->user);
    columns->group = take_array(arena, sizeof *columns->group);
}

void ff__columns_copy(const Columns *to, int i, const Columns *from, int j, int count)
{
#define COPY(column) memcpy(&to->column[i], &from->column[j], (size_t)count * sizeof *to->column)
    COPY(x);
    COPY(y);
    COPY(last_x);
    COPY(last_y);
    COPY(vx);
    COPY(vy);
    COPY(handle);
    COPY(user);
    COPY(group);
    COPY(state);
    COPY(held_up);
    COPY(unrest);
    COPY(pace);
}

static size_t slot_capacity(const Agents *agents)
{
    return (size_t)agents->capacity + QUARANTINE;
}

static size_t lay_out(Agents *agents)
{
    Arena arena = {.block = agents->block, .entries = (size_t)agents->entry_capacity};
    take_columns(&arena, &agents->now);
    take_columns(&arena, &agents->spare);
    agents->keys = take_array(&arena, sizeof *agents->keys);

    Arena overlay = arena; /* two arrays of 8 bytes take no more room than four of 4 */
    agents->order = take_array(&overlay, sizeof *agents->order);
    agents->order_spare = take_array(&overlay, sizeof *agents->order_spare);
    agents->signals.heading_x = take_array(&arena, sizeof(float));
    agents->signals.heading_y = take_array(&arena, sizeof(float));
    agents->signals.room = take_array(&arena, sizeof(float));
    agents->signals.mass = take_array(&arena, sizeof(float));

    arena.entries = slot_capacity(agents);
    agents->slots = take_array(&arena, sizeof *agents->slots);
    return arena.used;
}

bool ff__agents_init(Agents *agents, int rows)
{
    agents->rows = rows;
    agents->row_starts = calloc((size_t)rows + 2, sizeof *agents->row_starts);
    return agents->row_starts && ff__agents_reserve(agents, LEAST_CAPACITY);
}

void ff__agents_free(Agents *agents)
{
    free(agents->block);
    free(agents->targets);
    free(agents->row_starts);
}

void ff__agents_publish(Agents *agents)
{
    const Columns *now = &agents->now;
    agents->view = (ff_crowd_view){.count = (size_t)agents->count,
                                   .sorted = (size_t)agents->sorted,
                                   .agent = now->handle,
                                   .x = now->x,
                                   .y = now->y,
                                   .last_x = now->last_x,
                                   .last_y = now->last_y,
                                   .vx = now->vx,
                                   .vy = now->vy,
                                   .user = now->user,
                                   .group = now->group,
                                   .state = now->state,
                                   .held_up = now->held_up};
}

bool ff__agents_reserve_targets(Agents *agents)
{
    if (!agents->targets)
        agents->targets = calloc(slot_capacity(agents), sizeof *agents->targets);
    return agents->targets != NULL;
}

bool ff__agents_reserve(Agents *agents, int capacity)
{
    if (capacity <= agents->capacity)
        return true;
    if (capacity > FF_MAX_AGENTS)
        return false;
    Agents grown = *agents;
    grown.capacity = min_int(max_int(capacity, agents->capacity / 2 * 3), FF_MAX_AGENTS);
    grown.entry_capacity = grown.capacity + grown.capacity / SPARE_SHARE;
    grown.block = grown.targets = NULL;
    grown.block = calloc(1, lay_out(&grown));
    if (!grown.block || (agents->targets && !ff__agents_reserve_targets(&grown))) {
        free(grown.block);
        return false;
    }
    lay_out(&grown);
    if (agents->count > 0) {
        ff__columns_copy(&grown.now, 0, &agents->now, 0, agents->count);
        memcpy(grown.keys, agents->keys, (size_t)agents->sorted * sizeof *grown.keys);
    }
    for (int i = 0; i < AGENTS_PADDING; i++)
        grown.keys[grown.sorted + i] = INT32_MAX;
    for (int slot = 0; slot < agents->slot_count; slot++) {
        grown.slots[slot] = agents->slots[slot];
        if (agents->targets)
            grown.targets[slot] = agents->targets[slot];
    }
    free(agents->block);
    free(agents->targets);
    *agents = grown;
    ff__agents_publish(agents);
    return true;
}

static ff_agent take_handle(Agents *agents)
{
    if (agents->free_count <= QUARANTINE)
        return UINT32_C(1) << SLOT_BITS | (uint32_t)agents->slot_count++;
    const uint32_t slot = agents->first_free;
    agents->first_free = agents->slots[slot] & SLOT_MASK;
    agents->free_count--;
    return ((agents->slots[slot] >> SLOT_BITS) % GENERATIONS + 1) << SLOT_BITS | slot;
}

static void release_handle(Agents *agents, ff_agent agent)
{
    const uint32_t slot = agent & SLOT_MASK;
    agents->slots[slot] = agent - slot;
    if (agents->free_count++ == 0)
        agents->first_free = slot;
    else
        agents->slots[agents->last_free] |= slot;
    agents->last_free = slot;
}

static int take_entry(Agents *agents, ff_pool *pool)
{
    if (agents->count == agents->entry_capacity)
        ff__agents_tidy(agents, pool);
    agents->view.count++;
    return agents->count++;
}

static void occupy(Agents *agents, int index, ff_agent agent, ff_vec2 position)
{
    const Columns *now = &agents->now;
    now->handle[index] = agent;
    now->x[index] = now->last_x[index] = position.x;
    now->y[index] = now->last_y[index] = position.y;
    now->state[index] &= FF_AGENT_HAS_TARGET;
    now->held_up[index] = now->unrest[index] = 0;
    agents->slots[agent & SLOT_MASK] = (uint32_t)index;
}

int ff__agents_add(Agents *agents, ff_vec2 position, uint16_t group, ff_pool *pool)
{
    const int index = take_entry(agents, pool);
    const Columns *now = &agents->now;
    now->vx[index] = now->vy[index] = 0;
    now->user[index] = 0;
    now->group[index] = group;
    now->state[index] = 0;
    now->pace[index] = FF_COST_GROUND;
    occupy(agents, index, take_handle(agents), position);
    agents->living++;
    return index;
}

void ff__agents_remove(Agents *agents, int index)
{
    release_handle(agents, agents->now.handle[index]);
    agents->now.handle[index] = FF_NO_AGENT;
    agents->living--;
}

int ff__agents_place(Agents *agents, ff_agent agent, ff_vec2 position, ff_pool *pool)
{
    const int index = take_entry(agents, pool);
    const int old = (int)agents->slots[agent & SLOT_MASK];
    ff__columns_copy(&agents->now, index, &agents->now, old, 1);
    agents->now.handle[old] = FF_NO_AGENT;
    occupy(agents, index, agent, position);
    return index;
}
