/* Running out of memory and threads. The linker sends the library's calls to the wrappers here;
 * see tests/library.mk. */
#include "checks.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    atomic_int made;   /* allocations and threads asked for */
    atomic_int held;   /* blocks not yet freed */
    atomic_int doomed; /* the value of `made` at which one fails */
} Ledger;

/* NOLINTBEGIN(bugprone-reserved-identifier,cppcoreguidelines-avoid-non-const-global-variables) */
static Ledger ledger; /* malloc has no argument to pass it by */

#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

static bool is_doomed(void)
{
    return ++ledger.made == ledger.doomed;
}

static void *noted(void *block)
{
    ledger.held += block != NULL;
    return block;
}

WRAP(void *, malloc, size_t size)
{
    return is_doomed() ? NULL : noted(__real_malloc(size));
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return is_doomed() ? NULL : noted(__real_calloc(count, size));
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size)
{
    return is_doomed() ? NULL : noted(__real_aligned_alloc(alignment, size));
}

WRAP(void *, realloc, void *block, size_t size)
{
    if (is_doomed())
        return NULL;
    return block ? __real_realloc(block, size) : noted(__real_realloc(NULL, size));
}

WRAP(void, free, void *block)
{
    ledger.held -= block != NULL;
    __real_free(block);
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
     void *argument)
{
    return is_doomed() ? EAGAIN : __real_pthread_create(thread, attributes, run, argument);
}
/* NOLINTEND(bugprone-reserved-identifier,cppcoreguidelines-avoid-non-const-global-variables) */

/* Runs a story once for each allocation that it makes, failing that one. The story counts the
 * failures that it was told of, and must end its last call with `ledger.doomed = 0`. */
static void fail_each_in_turn(int (*story)(void), int least_allocations)
{
    for (int doomed = 1;; doomed++) {
        int held = ledger.held;
        ledger.made = 0;
        ledger.doomed = doomed;
        int failures = story();
        assert_int_equal(ledger.held, held);
        if (failures == 0) {
            assert_true(ledger.doomed == 0 && doomed > least_allocations);
            return;
        }
        assert_int_equal(failures, 1);
    }
}

static int update_until_done(ff_field *field)
{
    int failures = 0;
    ff_status status;
    while ((status = ff_field_update(field)) == FF_ERROR_MEMORY) {
        assert_true(ff_field_distance(field, (ff_cell){1, 1}) >= 0);
        failures++;
    }
    assert_int_equal(status, FF_OK);
    return failures;
}

static int build_and_repair(void)
{
    int failures = 0;
    ff_grid *grid;
    while (!(grid = ff_grid_create(320, 130)))
        failures++;
    map_fill(grid, (ff_cell){200, 0}, (ff_cell){200, 129}, FF_COST_IMPASSABLE);

    /* A goal in each of 72 tiles, so that seeding them needs more than one allocation. */
    ff_cell goals[72];
    for (int i = 0; i < 72; i++)
        goals[i] = (ff_cell){i % 9 * 16, i / 9 * 16};
    Question question = {grid, {.threads = 3, .line_of_sight = true}, goals, 72};
    ff_field *field;
    while (!(field = ff_field_create(grid, &question.options)))
        failures++;
    while (ff_field_set_goals(field, goals, question.goal_count) == FF_ERROR_MEMORY)
        failures++;
    failures += update_until_done(field);
    ff_grid_set_cost(grid, (ff_cell){200, 7}, FF_COST_GROUND);
    failures += update_until_done(field);

    assert_int_equal(failures, ledger.made >= ledger.doomed);
    ledger.doomed = 0;
    assert_field_is_right(field, question);
    ff_field_destroy(field);
    ff_grid_destroy(grid);
    return failures;
}

TEST(each_failed_allocation_is_reported_leaks_nothing_and_may_be_tried_again)
{
    fail_each_in_turn(build_and_repair, 20);
}

static int solve_by_the_textbook(void)
{
    enum { SIDE = 40 };
    uint8_t costs[SIDE * SIDE];
    uint32_t totals[SIDE * SIDE];
    uint8_t flow[SIDE * SIDE];
    ff_cell goals[SIDE * SIDE / 4];
    for (int i = 0; i < SIDE * SIDE; i++) {
        costs[i] = FF_COST_GROUND;
        goals[i / 4] = (ff_cell){i % SIDE, i / SIDE};
    }
    ff_status status =
        ff__reference_solve(&(PlainField){SIDE, SIDE, costs, totals, flow}, goals, SIDE * SIDE / 4);
    ledger.doomed = 0;
    return status == FF_ERROR_MEMORY;
}

TEST(the_reference_solver_reports_each_failed_allocation)
{
    fail_each_in_turn(solve_by_the_textbook, 2);
}

TEST(goals_that_find_no_memory_leave_the_old_ones)
{
    ff_grid *grid = ff_grid_create(9, 1);
    ff_field *field = solve(grid, (ff_field_options){0}, (ff_cell){0, 0});
    ledger.doomed = ledger.made + 1;
    assert_int_equal(ff_field_set_goals(field, (ff_cell[]){{8, 0}, {7, 0}}, 2), FF_ERROR_MEMORY);
    ff_grid_set_cost(grid, (ff_cell){8, 0}, 2);
    assert_int_equal(ff_field_update(field), FF_OK);
    assert_true(ff_field_distance(field, (ff_cell){8, 0}) == 9);
    ff_field_destroy(field);
    ff_grid_destroy(grid);
}

TEST(edits_repairs_and_rebuilds_allocate_nothing_in_the_steady_state)
{
    Random random = {11};
    ff_grid *grid = ff_grid_create(200, 200);
    ff_field *field = solve(grid, (ff_field_options){.line_of_sight = true}, (ff_cell){0, 0});
    int made = ledger.made;
    for (int i = 0; i < 100; i++) {
        edit_at_random(grid, &random);
        ff_cell goal = map_random_cell(grid, &random);
        if (i % 5 == 0)
            ff_field_set_goals(field, &goal, 1);
        assert_int_equal(ff_field_update(field), FF_OK);
    }
    assert_int_equal(ledger.made, made);
    ff_field_destroy(field);
    ff_grid_destroy(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_failed_allocation_is_reported_leaks_nothing_and_may_be_tried_again),
        cmocka_unit_test(the_reference_solver_reports_each_failed_allocation),
        cmocka_unit_test(goals_that_find_no_memory_leave_the_old_ones),
        cmocka_unit_test(edits_repairs_and_rebuilds_allocate_nothing_in_the_steady_state),
    };
    return cmocka_run_group_tests_name("allocation", tests, NULL, NULL);
}
