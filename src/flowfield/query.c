/* What a field says about one cell. */
#include "flowfield/field.h"

#include <math.h>

static bool has_cell(const ff_field *field, ff_cell cell)
{
    return field && layout_has_cell(&field->tiles.layout, cell);
}

static ff_cell step_of(const ff_field *field, ff_cell cell)
{
    return heading_step(has_cell(field, cell) ? tiles_heading(&field->tiles, cell) : HEADING_WALL);
}

uint8_t ff_field_cost(const ff_field *field, ff_cell cell)
{
    return has_cell(field, cell) ? ff__mover_cost(&field->mover, cell) : FF_COST_IMPASSABLE;
}

double ff_field_distance(const ff_field *field, ff_cell cell)
{
    uint32_t total = has_cell(field, cell) ? tiles_total(&field->tiles, cell) : UNREACHED;
    return total == UNREACHED ? INFINITY : (double)total / STRAIGHT;
}

ff_vec2 ff_field_direction(const ff_field *field, ff_cell cell)
{
    const float root_half = 0.70710678F;
    ff_cell step = step_of(field, cell);
    float scale = step.x && step.y ? root_half : 1.0F;
    return (ff_vec2){(float)step.x * scale, (float)step.y * scale};
}

ff_cell ff_field_next(const ff_field *field, ff_cell cell)
{
    ff_cell step = step_of(field, cell);
    return (ff_cell){cell.x + step.x, cell.y + step.y};
}

bool ff_field_sees_goal(const ff_field *field, ff_cell cell)
{
    return has_cell(field, cell) && field->line_of_sight && tiles_seen(&field->tiles, cell);
}
