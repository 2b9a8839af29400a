/* Our fields against libtcod and against the textbook solver. libtcod cuts corners and is given
 * no mud, so it is a yardstick for time only. */
#include "field.h"

#include "../unit/flowfield/expected.h"

#include <libtcod/fov.h>
#include <libtcod/path.h>
#include <stdio.h>

enum { ROUNDS = 7, BUILDS_A_ROUND = 3, SEARCHES = 40 };

static const float TCOD_DIAGONAL = 1.41421356F;

static TCOD_map_t tcod_map_of(const ff_grid *grid)
{
    TCOD_map_t map = TCOD_map_new(ff_grid_width(grid), ff_grid_height(grid));
    ff_cell cell;
    FOR_EACH_CELL (cell, grid)
        TCOD_map_set_properties(map, cell.x, cell.y, true,
                                ff_grid_cost(grid, cell) != FF_COST_IMPASSABLE);
    return map;
}

static double best_build(ff_field *field, const Subject *subject, double best)
{
    for (int i = 0; i < BUILDS_A_ROUND; i++)
        best = fmin(best, time_build(field, subject));
    return best;
}

static void compare_with_tcod(const Subject *subject)
{
    enum { KERNELS = 3 };
    static const ff_kernel kernels[KERNELS] = {FF_KERNEL_BEST, FF_KERNEL_AVX2, FF_KERNEL_PORTABLE};
    TCOD_map_t map = tcod_map_of(subject->grid);
    TCOD_dijkstra_t dijkstra = TCOD_dijkstra_new(map, TCOD_DIAGONAL);
    double theirs = INFINITY;
    double first = INFINITY;
    double ours[KERNELS] = {INFINITY, INFINITY, INFINITY};
    for (int round = 0; round < ROUNDS; round++) {
        double start = cpu_ms();
        TCOD_dijkstra_compute(dijkstra, subject->goal.x, subject->goal.y);
        theirs = fmin(theirs, cpu_ms() - start);
        for (int i = 0; i < KERNELS; i++) {
            if (!ff_kernel_available(kernels[i]))
                continue;
            start = cpu_ms();
            ff_field *field = subject_field(subject, (ff_field_options){.kernel = kernels[i]});
            first = i == 0 ? fmin(first, cpu_ms() - start) : first;
            ours[i] = best_build(field, subject, ours[i]);
            ff_field_destroy(field);
        }
    }
    printf("%-20s %8.3f", subject->name, theirs);
    for (int i = 0; i < KERNELS; i++) {
        if (isfinite(ours[i]))
            printf(" %8.3f %5.1fx", ours[i], theirs / ours[i]);
        else
            printf(" %15s", "-");
    }
    printf(" %8.3f %5.1fx\n", first, theirs / first);
    TCOD_dijkstra_delete(dijkstra);
    TCOD_map_delete(map);
}

void bench_build(const Subject *subjects, int count)
{
    printf(
        "\nFull build, integration and flow, one thread, in ms. Targets: 12x, and 7x with AVX2.\n"
        "The default kernel here is %s. A new field's first build also allocates.\n",
        ff_kernel_available(FF_KERNEL_AVX512) ? "AVX-512"
        : ff_kernel_available(FF_KERNEL_AVX2) ? "AVX2"
                                              : "the portable one");
    printf("%-20s %8s %15s %15s %15s %15s\n", "map", "libtcod", "default", "AVX2", "portable",
           "new field");
    for (int i = 0; i < count; i++)
        if (!subjects[i].is_worst_case)
            compare_with_tcod(&subjects[i]);
}

void bench_textbook(const Subject *subjects, int count)
{
    printf("\nAgainst the textbook solver, in ms. Target: never below 1x.\n");
    printf("%-20s %8s %15s %15s\n", "map", "textbook", "default", "portable");
    for (const Subject *subject = subjects; subject < subjects + count; subject++) {
        Answer answer = answer_create(&(Question){subject->grid, {0}, &subject->goal, 1, NULL});
        ff_field *best = subject_field(subject, (ff_field_options){0});
        ff_field *portable =
            subject_field(subject, (ff_field_options){.kernel = FF_KERNEL_PORTABLE});
        double times[3] = {INFINITY, INFINITY, INFINITY};
        for (int round = 0; round < ROUNDS; round++) {
            double start = cpu_ms();
            ff__reference_solve(&answer.plain, &subject->goal, NULL, 1);
            times[0] = fmin(times[0], cpu_ms() - start);
            times[1] = fmin(times[1], time_build(best, subject));
            times[2] = fmin(times[2], time_build(portable, subject));
        }
        ff_cell where;
        if (solution_fault(best, &answer, &where) || solution_fault(portable, &answer, &where)) {
            fprintf(stderr, "%s: the solvers disagree at %d,%d\n", subject->name, where.x, where.y);
            exit(EXIT_FAILURE);
        }
        printf("%-20s %8.3f %8.3f %5.1fx %8.3f %5.1fx\n", subject->name, times[0], times[1],
               times[0] / times[1], times[2], times[0] / times[2]);
        ff_field_destroy(best);
        ff_field_destroy(portable);
        answer_free(&answer);
    }
}

void bench_search(const Subject *subjects, int count)
{
    printf("\nOne field against libtcod's A* for each agent, from %d random cells, in ms.\n",
           SEARCHES);
    printf("%-20s %8s %8s %22s\n", "map", "mean A*", "field", "field wins from agents");
    for (const Subject *subject = subjects; subject < subjects + count; subject++) {
        if (subject->is_worst_case)
            continue;
        Random random = {2};
        ff_field *field = subject_field(subject, (ff_field_options){0});
        TCOD_map_t map = tcod_map_of(subject->grid);
        TCOD_path_t path = TCOD_path_new_using_map(map, TCOD_DIAGONAL);
        double search = 0;
        for (int i = 0; i < SEARCHES; i++) {
            ff_cell from = subject_random_start(subject, field, &random);
            double start = cpu_ms();
            TCOD_path_compute(path, from.x, from.y, subject->goal.x, subject->goal.y);
            search += (cpu_ms() - start) / SEARCHES;
        }
        double build = best_build(field, subject, INFINITY);
        printf("%-20s %8.3f %8.3f %22.0f\n", subject->name, search, build,
               floor(build / search) + 1);
        TCOD_path_delete(path);
        TCOD_map_delete(map);
        ff_field_destroy(field);
    }
}
