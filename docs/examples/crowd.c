/* A crowd: two hundred agents go through a door, gather round a goal and come to rest. */
#include <flowfield.h>
#include <stdio.h>

int main(void)
{
    ff_grid *grid = ff_grid_create(40, 20);
    for (int y = 0; y < 20; y++)
        if (y != 9 && y != 10)
            ff_grid_set_cost(grid, (ff_cell){20, y}, FF_COST_IMPASSABLE);

    ff_crowd *crowd = ff_crowd_create(grid, NULL);
    ff_group *group = ff_group_create(crowd, NULL);
    ff_agent last = FF_NO_AGENT;
    for (int y = 0; y < 20; y++)
        for (int x = 0; x < 10; x++)
            ff_crowd_add(crowd, group, (ff_vec2){(float)x + 0.5F, (float)y + 0.5F}, &last);

    /* A call that is given NULL says so, so this also finds a failure to create anything. */
    ff_status status = ff_group_send(group, &(ff_cell){32, 10}, 1);
    for (int step = 0; step < 30 * 60 && status == FF_OK; step++)
        status = ff_crowd_step(crowd, 1.0F / 60);

    const ff_vec2 at = ff_crowd_position(crowd, last);
    const bool rests = ff_crowd_state(crowd, last) & FF_AGENT_RESTING;
    printf("%s: the last agent is at %.1f, %.1f\n", ff_status_text(status), at.x, at.y);
    ff_crowd_destroy(crowd);
    ff_grid_destroy(grid);
    return rests ? 0 : 1;
}
