/* Fleeing: a sheep (s) that only runs away from the wolf (W) is trapped in its pen. With the usual
 * factor it slips past, and out of the door. */
#include <flowfield.h>
#include <stdio.h>
#include <string.h>

enum { WIDTH = 72, HEIGHT = 7 };

static const char MAP[HEIGHT][WIDTH + 1] = {
    "          #                                                             ",
    "   s      #                                                             ",
    "          #                                                             ",
    "                                                                        ",
    "     W    #                                                             ",
    "          #                                                             ",
    "          #                                                             "};

/* Draws the route, and returns where it ends. */
static ff_cell show_route(const ff_field *field, ff_cell cell)
{
    char picture[HEIGHT][WIDTH + 1];
    memcpy(picture, MAP, sizeof picture);
    for (ff_cell next = ff_field_next(field, cell); next.x != cell.x || next.y != cell.y;) {
        cell = next;
        picture[cell.y][cell.x] = '.';
        next = ff_field_next(field, cell);
    }
    for (int y = 0; y < HEIGHT; y++)
        printf("|%s|\n", picture[y]);
    return cell;
}

int main(void)
{
    const ff_cell sheep = {3, 1}, wolf = {5, 4};
    ff_grid *grid = ff_grid_create(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            if (MAP[y][x] == '#')
                ff_grid_set_cost(grid, (ff_cell){x, y}, FF_COST_IMPASSABLE);

    /* The threat is an ordinary field, of the distance to the wolf. */
    ff_field *threat = ff_field_create(grid, NULL);
    if (ff_field_set_goals(threat, &wolf, 1) != FF_OK || ff_field_update(threat) != FF_OK)
        return 1;

    ff_field *flee = ff_field_create(grid, NULL);
    const double factors[] = {-1, -1.2};
    ff_cell end = sheep;
    for (int i = 0; i < 2; i++) {
        if (ff_field_set_flee(flee, threat, factors[i]) != FF_OK || ff_field_update(flee) != FF_OK)
            return 1;
        printf("factor %g\n", factors[i]);
        end = show_route(flee, sheep);
    }

    ff_field_destroy(flee);
    ff_field_destroy(threat);
    ff_grid_destroy(grid);
    return end.x == WIDTH - 1 ? 0 : 1;
}
