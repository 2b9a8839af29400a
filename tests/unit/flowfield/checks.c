#include "checks.h"

static uint8_t random_cost(Random *random)
{
    static const uint8_t costs[] = {1, 1, 1, 3, 9, 40, 254, 255, 255, 255};
    return costs[random_below(random, sizeof costs)];
}

void trial_create(Trial *trial, Random *random, MapKind kind, int side)
{
    int width = 1 + random_below(random, side);
    int height = 1 + random_below(random, side);
    trial->grid = map_create(kind, width, height, random_next(random));
    trial->question = (Question){.grid = trial->grid, .goals = trial->goals};
    trial->question.goal_count = random_below(random, 2) ? 1 : GOALS_MAX;
    trial->goals[0] = map_passable_cell(trial->grid, random);
    for (int i = 1; i < GOALS_MAX; i++)
        trial->goals[i] = map_random_cell(trial->grid, random);

    ff_field_options *options = &trial->question.options;
    options->line_of_sight = random_below(random, 4) > 0;
    if ((kind == MAP_OPEN || kind == MAP_WILD || kind == MAP_BLOCKS || kind == MAP_WIDE_MAZE) &&
        random_below(random, 2))
        options->body_size = 1 + random_below(random, FF_MAX_BODY_SIZE);
    if (random_below(random, 3) == 0) {
        for (int cost = 0; cost < 256; cost++)
            trial->profile[cost] = random_cost(random);
        trial->profile[FF_COST_GROUND] = (uint8_t)(1 + random_below(random, 3));
        options->profile = trial->profile;
    }
}

void edit_at_random(ff_grid *grid, Random *random)
{
    ff_cell first = map_random_cell(grid, random);
    ff_cell last = first;
    if (random_below(random, 3) == 0)
        last.x += random_below(random, 20);
    if (random_below(random, 3) == 0)
        last.y += random_below(random, 20);
    map_fill(grid, first, last, random_cost(random));
}

ff_field *solve(const ff_grid *grid, ff_field_options options, ff_cell goal)
{
    ff_field *field = field_for(&(Question){grid, options, &goal, 1, NULL});
    assert_non_null(field);
    return field;
}

void assert_no_fault(const char *fault, const ff_cell *where)
{
    if (fault)
        fail_msg("at %d,%d %s", where->x, where->y, fault);
}

void assert_field_is_right(const ff_field *field, Question question)
{
    ff_cell where;
    assert_no_fault(field_fault(field, question, &where), &where);
}
