/* Builds and steering, against libtcod and against release 1.0.0 of this library. */
#include "field.h"

#include <math.h>
#include <stdio.h>

enum { GOALS = 31, AGENTS = 100000, STEERING_ROUNDS = 21 };

/* The calls that are timed or checked. Both releases have them, with the same types. */
/* clang-format off */
#define CALLS(X) \
    X(grid_create) X(grid_destroy) X(grid_set_cost) X(field_create) \
    X(field_destroy) X(field_set_goals) X(field_update) X(field_distance) \
    X(field_next) X(field_sees_goal) X(field_steer)
/* clang-format on */

typedef struct {
#define MEMBER(name) __typeof__(ff_##name) *(name);
    CALLS(MEMBER)
} Library;

#define OF_TODAY(name) ff_##name,

#ifdef HAVE_RELEASE_1
#define DECLARATION(name) __typeof__(ff_##name) release_1_ff_##name;
#define OF_RELEASE_1(name) release_1_ff_##name,
CALLS(DECLARATION)
static const Library LIBRARIES[] = {{CALLS(OF_TODAY)}, {CALLS(OF_RELEASE_1)}};
#else
static const Library LIBRARIES[] = {{CALLS(OF_TODAY)}};
#endif

enum { TODAY, RELEASE_1, LIBRARIES_MAX, LIBRARY_COUNT = sizeof LIBRARIES / sizeof *LIBRARIES };

/* The same field in each library. */
typedef struct {
    const Subject *subject;
    ff_grid *grids[LIBRARIES_MAX];
    ff_field *fields[LIBRARIES_MAX];
} Rivals;

static double time_rival(const Rivals *rivals, int which, ff_cell goal)
{
    double start = cpu_ms();
    if (LIBRARIES[which].field_set_goals(rivals->fields[which], &goal, 1) != FF_OK ||
        LIBRARIES[which].field_update(rivals->fields[which]) != FF_OK)
        fail(rivals->subject, "a build failed", goal);
    return cpu_ms() - start;
}

static Rivals rivals_create(const Subject *subject, ff_field_options options)
{
    Rivals rivals = {.subject = subject};
    const int width = ff_grid_width(subject->grid);
    const int height = ff_grid_height(subject->grid);
    for (int i = 0; i < LIBRARY_COUNT; i++) {
        rivals.grids[i] = or_abort(LIBRARIES[i].grid_create(width, height));
        for (ff_cell cell = {0, 0}; cell.y < height; cell.y++)
            for (cell.x = 0; cell.x < width; cell.x++)
                LIBRARIES[i].grid_set_cost(rivals.grids[i], cell,
                                           ff_grid_cost(subject->grid, cell));
        rivals.fields[i] = or_abort(LIBRARIES[i].field_create(rivals.grids[i], &options));
        time_rival(&rivals, i, subject->goal);
    }
    return rivals;
}

static void rivals_destroy(Rivals *rivals)
{
    for (int i = 0; i < LIBRARY_COUNT; i++) {
        LIBRARIES[i].field_destroy(rivals->fields[i]);
        LIBRARIES[i].grid_destroy(rivals->grids[i]);
    }
}

static bool agree_at(const Rivals *rivals, int which, ff_cell cell, ff_vec2 position)
{
    const Library *library = &LIBRARIES[which];
    const ff_field *theirs = rivals->fields[which];
    const ff_field *ours = rivals->fields[TODAY];
    ff_cell next[2] = {ff_field_next(ours, cell), library->field_next(theirs, cell)};
    ff_vec2 steer[2] = {ff_field_steer(ours, position), library->field_steer(theirs, position)};
    return ff_field_distance(ours, cell) == library->field_distance(theirs, cell) &&
           ff_field_sees_goal(ours, cell) == library->field_sees_goal(theirs, cell) &&
           next[0].x == next[1].x && next[0].y == next[1].y && steer[0].x == steer[1].x &&
           steer[0].y == steer[1].y;
}

static ff_vec2 somewhere_in(ff_cell cell, Random *random)
{
    float x = (float)cell.x + random_between(random, 0, 1);
    return (ff_vec2){x, (float)cell.y + random_between(random, 0, 1)};
}

/* At a cell of every few along each row. */
static void check_answers(const Rivals *rivals, Random *random)
{
    enum { GAP = 13 };
    const ff_grid *grid = rivals->subject->grid;
    for (int i = RELEASE_1; i < LIBRARY_COUNT; i++)
        for (ff_cell cell = {0, 0}; cell.y < ff_grid_height(grid); cell.y++)
            for (cell.x = random_below(random, GAP); cell.x < ff_grid_width(grid); cell.x += GAP)
                if (!agree_at(rivals, i, cell, somewhere_in(cell, random)))
                    fail(rivals->subject, "1.0.0 answers otherwise", cell);
}

/* The median of one series over another, turn by turn. */
static double median_ratio(const double *over, const double *under, int count)
{
    double ratios[GOALS + STEERING_ROUNDS];
    for (int i = 0; i < count; i++)
        ratios[i] = over[i] / under[i];
    return quantile(ratios, count, 0.5);
}

static void print_gain(const double *release_1, const double *today, int count)
{
    if (LIBRARY_COUNT > RELEASE_1)
        printf(" %7.2fx", median_ratio(release_1, today, count));
    else
        printf(" %8s", "-");
}

/* libtcod's build comes before each of ours, and leaves the cache as a game's frame would. */
static void compare_builds(const Subject *subject, ff_field_options options)
{
    if (!ff_kernel_available(options.kernel)) {
        printf(" %8s %8s %8s", "-", "-", "-");
        return;
    }
    Random random = {6};
    Rivals rivals = rivals_create(subject, options);
    Peer *peer = peer_create(subject->grid);
    double times[LIBRARIES_MAX][GOALS] = {0};
    double peer_times[GOALS];
    for (int round = 0; round < GOALS; round++) {
        ff_cell goal = subject_random_start(subject, rivals.fields[TODAY], &random);
        for (int turn = 0; turn < LIBRARY_COUNT; turn++) {
            int which = (round + turn) % LIBRARY_COUNT;
            peer_times[round] = time_peer(peer, goal);
            times[which][round] = time_rival(&rivals, which, goal);
        }
        check_answers(&rivals, &random);
    }
    printf(" %7.1fx", median_ratio(peer_times, times[TODAY], GOALS));
    print_gain(times[RELEASE_1], times[TODAY], GOALS);
    printf(" %8.2f", quantile(times[TODAY], GOALS, 0.5));
    peer_destroy(peer);
    rivals_destroy(&rivals);
}

static void print_builds(const Subject *subjects, int count, const char *const titles[2],
                         const ff_field_options options[2])
{
    printf("%-20s %26s %26s\n%-20s", "", titles[0], titles[1], "map");
    for (int i = 0; i < 2; i++)
        printf(" %8s %8s %8s", "libtcod", "1.0.0", "ms");
    for (const Subject *subject = subjects; subject < subjects + count; subject++) {
        if (subject->is_worst_case)
            continue;
        printf("\n%-20s", subject->name);
        compare_builds(subject, options[0]);
        compare_builds(subject, options[1]);
    }
    puts("");
}

void bench_build(const Subject *subjects, int count)
{
    printf("\nA full build on one thread, cold, with the %s kernel: medians over %d random goals.\n"
           "Targets, on city, open and maze maps: 1.3x 1.0.0, and 1.8x with line of sight.\n",
           ff_kernel_available(FF_KERNEL_AVX512) ? "AVX-512"
           : ff_kernel_available(FF_KERNEL_AVX2) ? "AVX2"
                                                 : "portable",
           GOALS);
    print_builds(subjects, count, (const char *[]){"without sight", "with sight"},
                 (ff_field_options[]){{0}, {.line_of_sight = true}});
}

void bench_kernels(const Subject *subjects, int count)
{
    puts("\nThe same with line of sight, on the other kernels, each against its own in 1.0.0.");
    print_builds(subjects, count, (const char *[]){"AVX2", "portable"},
                 (ff_field_options[]){{.line_of_sight = true, .kernel = FF_KERNEL_AVX2},
                                      {.line_of_sight = true, .kernel = FF_KERNEL_PORTABLE}});
}

static int compare_by_row(const void *a, const void *b)
{
    const ff_vec2 *first = a;
    const ff_vec2 *second = b;
    int rows = (int)first->y - (int)second->y;
    return rows ? rows : (int)first->x - (int)second->x;
}

static void compare_steering(const Subject *subject, ff_vec2 *agents, ff_vec2 *headings)
{
    Random random = {4};
    Rivals rivals = rivals_create(subject, (ff_field_options){.line_of_sight = true});
    for (int i = 0; i < AGENTS; i++)
        agents[i] =
            somewhere_in(subject_random_start(subject, rivals.fields[TODAY], &random), &random);
    qsort(agents, AGENTS, sizeof *agents, compare_by_row);
    double times[LIBRARIES_MAX][STEERING_ROUNDS] = {0};
    for (int round = 0; round < STEERING_ROUNDS; round++) {
        for (int which = 0; which < LIBRARY_COUNT; which++) {
            double start = cpu_ms();
            for (int i = 0; i < AGENTS; i++)
                headings[i] = LIBRARIES[which].field_steer(rivals.fields[which], agents[i]);
            times[which][round] = cpu_ms() - start;
        }
    }
    printf("%-20s", subject->name);
    print_gain(times[RELEASE_1], times[TODAY], STEERING_ROUNDS);
    printf(" %10.1f\n", quantile(times[TODAY], STEERING_ROUNDS, 0.5) * 1e6 / AGENTS);
    rivals_destroy(&rivals);
}

void bench_steering(const Subject *subjects, int count)
{
    printf("\nff_field_steer for %d agents sorted by row, with sight on.\n", AGENTS);
    printf("%-20s %8s %10s\n", "map", "1.0.0", "ns a call");
    ff_vec2 *agents = or_abort(calloc(2 * (size_t)AGENTS, sizeof *agents));
    for (int i = 0; i < count; i++)
        if (!subjects[i].is_worst_case)
            compare_steering(&subjects[i], agents, agents + AGENTS);
    free(agents);
}
