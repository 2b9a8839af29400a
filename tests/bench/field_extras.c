/* Layers, weights, fleeing and the fallback, each against a plain field that does the same moves.
 */
#include "field.h"

#include <stdio.h>
#include <string.h>

enum { MOVES = 41 };

typedef enum {
    PLAIN,
    EMPTY_LAYER,
    FULL_LAYER,
    WEIGHTED,
    FALLBACK,
    GOAL_IN_WALL,
    FLEE,
    VARIANT_COUNT
} Variant;

typedef struct {
    const Subject *subject;
    ff_layer *empty, *full;
    ff_field *fields[VARIANT_COUNT];
    ff_cell goal;
} Rig;

static Rig rig_create(const Subject *subject)
{
    ff_grid *grid = subject->grid;
    Rig rig = {subject, ff_layer_create(grid), ff_layer_create(grid), .goal = subject->goal};
    for (Variant variant = PLAIN; variant < VARIANT_COUNT; variant++) {
        rig.fields[variant] = subject_field(subject, (ff_field_options){.line_of_sight = true});
        ff_field_set_fallback(rig.fields[variant], variant == FALLBACK || variant == GOAL_IN_WALL);
    }
    for (ff_cell cell = {0, 0}; cell.y < ff_grid_height(grid); cell.y++)
        for (cell.x = 0; cell.x < ff_grid_width(grid); cell.x++)
            ff_layer_set_cost(rig.full, cell, 1);
    ff_field_add_layer(rig.fields[EMPTY_LAYER], rig.empty);
    ff_field_add_layer(rig.fields[FULL_LAYER], rig.full);
    return rig;
}

static void rig_destroy(Rig *rig)
{
    for (Variant variant = PLAIN; variant < VARIANT_COUNT; variant++)
        ff_field_destroy(rig->fields[variant]);
    ff_layer_destroy(rig->empty);
    ff_layer_destroy(rig->full);
}

/* One step, as a player takes, unless a wall is in the way. */
static void move_goal(Rig *rig, Random *random)
{
    int way = random_below(random, 4);
    ff_cell next = {rig->goal.x + (way == 0) - (way == 1), rig->goal.y + (way == 2) - (way == 3)};
    if (ff_grid_cost(rig->subject->grid, next) != FF_COST_IMPASSABLE)
        rig->goal = next;
}

static double time_move(const Rig *rig, Variant variant, Random *random)
{
    ff_field *field = rig->fields[variant];
    const ff_grid *grid = rig->subject->grid;
    ff_cell wall = rig->goal; /* on a map with none */
    for (int tries = 0; variant == GOAL_IN_WALL && tries < 100; tries++) {
        ff_cell cell = map_random_cell(grid, random);
        wall = ff_grid_cost(grid, cell) == FF_COST_IMPASSABLE ? cell : wall;
    }
    double start = cpu_ms();
    if (variant == FLEE)
        ff_field_set_flee(field, rig->fields[PLAIN], 0);
    else if (variant == WEIGHTED)
        ff_field_set_weighted_goals(field, (ff_cell[]){rig->goal, {0, 0}}, (double[]){5, 300}, 2);
    else
        ff_field_set_goals(field, variant == GOAL_IN_WALL ? &wall : &rig->goal, 1);
    ff_field_update(field);
    return cpu_ms() - start;
}

/* Places a wall and removes it. */
static double time_wall(const Rig *rig, Variant variant, ff_cell cell)
{
    ff_grid *grid = rig->subject->grid;
    const uint8_t cost = ff_grid_cost(grid, cell);
    ff_field_update(rig->fields[variant]);
    double start = cpu_ms();
    for (int i = 0; i < 2; i++) {
        ff_grid_set_cost(grid, cell, i ? cost : FF_COST_IMPASSABLE);
        ff_field_update(rig->fields[variant]);
    }
    return (cpu_ms() - start) / 2;
}

static void print_subject(const Subject *subject)
{
    Random random = {1};
    Rig rig = rig_create(subject);
    double times[VARIANT_COUNT][MOVES];
    double walls[2][MOVES];
    for (int move = 0; move < MOVES; move++) {
        move_goal(&rig, &random);
        for (Variant variant = PLAIN; variant < VARIANT_COUNT; variant++)
            times[variant][move] =
                time_move(&rig, variant, &random) / (variant ? times[PLAIN][move] : 1);
        ff_cell cell = subject_random_start(subject, rig.fields[PLAIN], &random);
        for (int turn = 0; turn < 2; turn++) { /* the second finds the cache warmer */
            int which = (move + turn) % 2;
            walls[which][move] = time_wall(&rig, which ? FALLBACK : PLAIN, cell);
        }
    }
    printf("%-20s", subject->name);
    for (Variant variant = PLAIN; variant < VARIANT_COUNT; variant++)
        printf(" %9.2f", quantile(times[variant], MOVES, 0.5));
    printf(" %9.3f %9.3f %9.3f\n", quantile(walls[0], MOVES, 0.5), quantile(walls[1], MOVES, 0.5),
           quantile(walls[1], MOVES, 1));
    rig_destroy(&rig);
}

void bench_extras(const Subject *subjects, int count)
{
    puts("\nA goal that moves a step, with line of sight: the plain build in ms, and the others "
         "over it.");
    puts("Then one wall, in ms: plain, with the fallback, and the worst of those. Medians of "
         "41.");
    printf("%-20s %9s %9s %9s %9s %9s %9s %9s %9s %9s %9s\n", "map", "plain", "layer 0", "layer 1",
           "weighted", "fallback", "in a wall", "flee", "wall", "fallback", "worst");
    for (int i = 0; i < count; i++)
        if (!subjects[i].is_worst_case || strcmp(subjects[i].name, "noise") == 0)
            print_subject(&subjects[i]);
}
