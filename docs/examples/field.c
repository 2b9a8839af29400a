/* A field: one build serves any number of agents, and a new wall is repaired into it. */
#include <flowfield.h>
#include <stdio.h>

int main(void)
{
    ff_grid *grid = ff_grid_create(32, 16); /* all ground, cost 1 */
    ff_field *field = ff_field_create(grid, &(ff_field_options){.line_of_sight = true});
    const ff_cell start = {2, 8}, goal = {29, 8};
    if (ff_field_set_goals(field, &goal, 1) != FF_OK || ff_field_update(field) != FF_OK)
        return 1;
    printf("in the open: %.1f steps\n", ff_field_distance(field, start));

    for (int y = 3; y < 16; y++)
        ff_grid_set_cost(grid, (ff_cell){16, y}, FF_COST_IMPASSABLE);
    if (ff_field_update(field) != FF_OK) /* redoes only what the wall affects */
        return 1;
    printf("round the wall: %.1f steps\n", ff_field_distance(field, start));

    /* Any number of agents can do this, each from its own position. */
    ff_vec2 at = {2.5f, 8.5f};
    while (ff_field_distance(field, (ff_cell){(int)at.x, (int)at.y}) > 0) {
        ff_vec2 heading = ff_field_steer(field, at);
        at = (ff_vec2){at.x + 0.25f * heading.x, at.y + 0.25f * heading.y};
    }
    printf("arrived in cell %d,%d\n", (int)at.x, (int)at.y);

    ff_field_destroy(field);
    ff_grid_destroy(grid);
    return (int)at.x == goal.x && (int)at.y == goal.y ? 0 : 1;
}
