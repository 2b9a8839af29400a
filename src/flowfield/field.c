#include "flowfield/grid.h"
#include "flowfield/reference.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct ff_field {
    const ff_grid *grid;
    int body;
    bool line_of_sight, stale;
    uint8_t profile[256];
    uint8_t *costs;
    PlainField plain;
    ff_cell *goals;
    size_t goal_count;
    uint64_t edits_seen;
    ff_field_stats stats;
};

bool ff_kernel_available(ff_kernel kernel)
{
    return kernel == FF_KERNEL_BEST || kernel == FF_KERNEL_PORTABLE;
}

ff_field *ff_field_create(const ff_grid *grid, const ff_field_options *options)
{
    ff_field_options chosen = options ? *options : (ff_field_options){0};
    if (!grid || chosen.body_size < 0 || chosen.body_size > FF_MAX_BODY_SIZE ||
        !ff_kernel_available(chosen.kernel))
        return NULL;
    ff_field *field = calloc(1, sizeof *field);
    if (!field)
        return NULL;
    size_t cells = (size_t)grid->width * (size_t)grid->height;
    field->grid = grid;
    field->body = chosen.body_size ? chosen.body_size : 1;
    field->line_of_sight = chosen.line_of_sight;
    for (int cost = 0; cost < 256; cost++)
        field->profile[cost] = chosen.profile && cost < 255 ? chosen.profile[cost] : (uint8_t)cost;
    field->costs = malloc(cells);
    field->plain = (PlainField){grid->width, grid->height, field->costs,
                                malloc(cells * sizeof(uint32_t)), malloc(cells)};
    field->stale = true;
    field->stats = (ff_field_stats){.cells_redone = cells, .bytes = 6 * cells};
    if (!field->costs || !field->plain.totals || !field->plain.flow ||
        ff_field_update(field) != FF_OK) {
        ff_field_destroy(field);
        return NULL;
    }
    return field;
}

void ff_field_destroy(ff_field *field)
{
    if (!field)
        return;
    free(field->costs);
    free(field->plain.totals);
    free(field->plain.flow);
    free(field->goals);
    free(field);
}

ff_status ff_field_set_goals(ff_field *field, const ff_cell *goals, size_t count)
{
    if (!field || (count > 0 && !goals))
        return FF_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if (!grid_contains(field->grid, goals[i]))
            return FF_ERROR_ARGUMENT;
    int body = field->body;
    ff_cell *covering = calloc(count + 1, (size_t)(body * body) * sizeof *covering);
    if (!covering)
        return FF_ERROR_MEMORY;
    free(field->goals);
    field->goals = covering;
    field->goal_count = 0;
    for (size_t i = 0; i < count; i++)
        for (int y = -(body / 2); y <= (body - 1) / 2; y++)
            for (int x = -(body / 2); x <= (body - 1) / 2; x++)
                covering[field->goal_count++] = (ff_cell){goals[i].x + x, goals[i].y + y};
    field->stale = true;
    return FF_OK;
}

uint8_t ff_field_cost(const ff_field *field, ff_cell cell)
{
    if (!field || !grid_contains(field->grid, cell))
        return FF_COST_IMPASSABLE;
    uint8_t highest = 0;
    for (int y = -((field->body - 1) / 2); y <= field->body / 2; y++) {
        for (int x = -((field->body - 1) / 2); x <= field->body / 2; x++) {
            uint8_t cost =
                field->profile[ff_grid_cost(field->grid, (ff_cell){cell.x + x, cell.y + y})];
            highest = cost > highest ? cost : highest;
        }
    }
    return highest;
}

ff_status ff_field_update(ff_field *field)
{
    if (!field)
        return FF_ERROR_ARGUMENT;
    if (!field->stale && field->edits_seen == field->grid->edits)
        return FF_OK;
    for (int y = 0; y < field->grid->height; y++)
        for (int x = 0; x < field->grid->width; x++)
            field->costs[y * field->grid->width + x] = ff_field_cost(field, (ff_cell){x, y});
    ff_status status = ff__reference_solve(&field->plain, field->goals, field->goal_count);
    field->stale = status != FF_OK;
    field->edits_seen = field->grid->edits;
    return status;
}

ff_status ff_field_advance(ff_field *field, size_t cells)
{
    (void)cells;
    return ff_field_update(field);
}

double ff_field_distance(const ff_field *field, ff_cell cell)
{
    if (!field || !grid_contains(field->grid, cell))
        return INFINITY;
    uint32_t total = field->plain.totals[cell.y * field->grid->width + cell.x];
    return total == UNREACHED ? INFINITY : (double)total / STRAIGHT;
}

ff_cell ff_field_next(const ff_field *field, ff_cell cell)
{
    if (!field || !grid_contains(field->grid, cell))
        return cell;
    return step_from(cell, (Step)field->plain.flow[cell.y * field->grid->width + cell.x]);
}

static ff_vec2 unit(float x, float y)
{
    float length = sqrtf(x * x + y * y);
    return length > 0 ? (ff_vec2){x / length, y / length} : (ff_vec2){0, 0};
}

ff_vec2 ff_field_direction(const ff_field *field, ff_cell cell)
{
    ff_cell next = ff_field_next(field, cell);
    return unit((float)(next.x - cell.x), (float)(next.y - cell.y));
}

/* True where the flow itself runs straight to a goal over ground. */
bool ff_field_sees_goal(const ff_field *field, ff_cell cell)
{
    if (!field || !field->line_of_sight)
        return false;
    ff_cell next = ff_field_next(field, cell);
    ff_cell step = {next.x - cell.x, next.y - cell.y};
    while (ff_field_distance(field, cell) > 0) {
        next = ff_field_next(field, cell);
        if (ff_field_cost(field, cell) != FF_COST_GROUND || next.x - cell.x != step.x ||
            next.y - cell.y != step.y || (step.x == 0 && step.y == 0))
            return false;
        cell = next;
    }
    return true;
}

ff_vec2 ff_field_steer(const ff_field *field, ff_vec2 position)
{
    if (!field || !(fabsf(position.x) < FF_MAX_SIDE && fabsf(position.y) < FF_MAX_SIDE))
        return (ff_vec2){0, 0};
    float shift = field->body % 2 ? 0.0F : 0.5F;
    ff_vec2 at = {position.x - shift, position.y - shift};
    ff_cell cell = {(int)floorf(at.x), (int)floorf(at.y)};
    ff_cell next = ff_field_next(field, cell);
    if (next.x == cell.x && next.y == cell.y)
        return (ff_vec2){0, 0};
    return unit((float)next.x + 0.5F - at.x, (float)next.y + 0.5F - at.y);
}

ff_field_stats ff_field_get_stats(const ff_field *field)
{
    return field ? field->stats : (ff_field_stats){0};
}
