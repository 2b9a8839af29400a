/* The whole tick with a large swarm, beside release 1.0.0's.
 *
 * Usage: bench-horde PART LEVEL PROGRAM...
 * PART is all, memory, tick, size or follow. Each PROGRAM is a floodwall, whose memory is measured.
 */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "horde_swarm.h"
#include "timing.h"

enum { SWARM = 250000, MILLION = 1000000, MOST_TICKS = 1800, TURN_TICKS = 30 };

static const Release *const RELEASES[] = {
    &THIS_RELEASE,
#ifdef HAVE_RELEASE_1
    &RELEASE_1,
#endif
};
enum { RELEASE_COUNT = sizeof RELEASES / sizeof(const Release *) };

typedef struct {
    const Release *release;
    SwarmPlan plan;
    Swarm *swarm;
    double
        times[MOST_TICKS]; /* ms; all of a bot's ticks, or else those in which the player moved */
    int count;
} Run;

static void time_tick(Run *run)
{
    const ff_vec2 before = run->release->view(run->swarm).player;
    const double began = now_ms();
    run->release->tick(run->swarm);
    run->times[run->count] = now_ms() - began;
    const ff_vec2 after = run->release->view(run->swarm).player;
    run->count += run->plan.player == PLAYER_BOT || after.x != before.x || after.y != before.y;
}

/* The first tick of a turn is not timed, since the others have emptied the cache. */
static void take_turns(Run *runs, int count, int ticks)
{
    for (int i = 0; i < count; i++)
        runs[i].swarm = runs[i].release->start(&runs[i].plan);
    for (int turn = 0; turn < ticks / TURN_TICKS; turn++) {
        for (int i = 0; i < count; i++) {
            runs[i].release->tick(runs[i].swarm);
            for (int tick = 1; tick < TURN_TICKS; tick++)
                time_tick(&runs[i]);
        }
    }
    for (int i = 0; i < count; i++)
        runs[i].release->end(runs[i].swarm);
}

static void compare(Run *runs, int count, int ticks)
{
    static const char *const KERNELS[] = {
        [FF_KERNEL_BEST] = "best", [FF_KERNEL_PORTABLE] = "portable", [FF_KERNEL_AVX2] = "AVX2"};
    take_turns(runs, count, ticks);
    printf("\nThe first %d ticks on %s, %s, ms\n\n"
           "| release | kernel | enemies | ticks timed | median | over the first row's | p99 | "
           "over the median |\n"
           "|---|---|--:|--:|--:|--:|--:|--:|\n",
           ticks, runs[0].plan.level,
           runs[0].plan.player == PLAYER_BOT ? "played by the shooter"
                                             : "while the player circles");
    const double first = quantile(runs[0].times, runs[0].count, 0.5);
    for (Run *run = runs; run < runs + count; run++) {
        const double median = quantile(run->times, run->count, 0.5);
        const double slow = quantile(run->times, run->count, 0.99);
        printf("| %s | %s | %d | %d | %.2f | %.2f | %.2f | %.2f |\n", run->release->name,
               KERNELS[run->plan.kernel], run->plan.enemies, run->count, median, median / first,
               slow, slow / median);
    }
}

static void compare_ticks(const char *level)
{
    Run runs[RELEASE_COUNT];
    for (int i = 0; i < RELEASE_COUNT; i++)
        runs[i] = (Run){.release = RELEASES[i], .plan = {level, PLAYER_BOT, SWARM, FF_KERNEL_BEST}};
    compare(runs, RELEASE_COUNT, MOST_TICKS);
    puts("\nTargets: 1.0.0 takes at least 1.4 times as long; p99 is within 1.6 of the median.");
}

static void compare_sizes(const char *level)
{
    Run runs[2 * RELEASE_COUNT + 2];
    int count = 0;
    for (int enemies = SWARM; enemies <= MILLION; enemies *= MILLION / SWARM)
        for (int i = 0; i < RELEASE_COUNT; i++)
            runs[count++] = (Run){.release = RELEASES[i],
                                  .plan = {level, PLAYER_CIRCLES, enemies, FF_KERNEL_BEST}};
    for (ff_kernel kernel = FF_KERNEL_PORTABLE; kernel <= FF_KERNEL_AVX2; kernel++)
        if (ff_kernel_available(kernel))
            runs[count++] =
                (Run){.release = &THIS_RELEASE, .plan = {level, PLAYER_CIRCLES, SWARM, kernel}};
    compare(runs, count, MOST_TICKS / 4);
    puts("\nTargets: the same, and a million take at most 4.5 times the first row.");
}

static bool succeeds(pid_t child)
{
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* A process is told only the peak of all its children, so each program gets a parent of its own. */
static bool print_peak_memory(const char *program, const char *level)
{
    const pid_t parent = fork();
    if (parent != 0)
        return succeeds(parent);
    const pid_t child = fork();
    if (child == 0 && freopen("/dev/null", "w", stdout))
        execl(program, program, "sim", level, "--enemies", "1000000", "--bot", "shooter",
              "--threads", "2", "--ticks", "60", (char *)NULL);
    struct rusage usage;
    if (!succeeds(child) || getrusage(RUSAGE_CHILDREN, &usage) != 0)
        exit(1);
    printf("| %s | %.0f |\n", program, (double)usage.ru_maxrss * 1024 / 1e6);
    exit(0);
}

static void compare_memory(const char *level, char **programs)
{
    puts("\nPeak resident memory with a million enemies (target: 160)\n\n| program | MB "
         "|\n|---|--:|");
    for (; *programs; programs++) {
        if (!print_peak_memory(*programs, level)) {
            fprintf(stderr, "%s did not run\n", *programs);
            exit(1);
        }
    }
}

enum { FOLLOW_TICKS = 600, LONGEST_LAG = 300, NEAREST = 4, BAND = 18 /* cells */, BANDS = 2 };

/* For each lag, adds how well those near the player head for where the player was that long ago. */
static void score_lags(SwarmView view, const ff_vec2 *player, double scores[BANDS][LONGEST_LAG])
{
    for (int i = 0; i < view.count; i++) {
        const float dx = view.x[i] - player->x;
        const float dy = view.y[i] - player->y;
        const float band = (sqrtf(dx * dx + dy * dy) - NEAREST) / BAND;
        if (band < 0 || band >= BANDS)
            continue;
        const float heading = atan2f(view.vy[i], view.vx[i]);
        for (int lag = 0; lag < LONGEST_LAG; lag++)
            scores[(int)band][lag] +=
                cosf(heading - atan2f(player[-lag].y - view.y[i], player[-lag].x - view.x[i]));
    }
}

static double best_lag_seconds(const double scores[LONGEST_LAG])
{
    int best = 0;
    for (int lag = 0; lag < LONGEST_LAG; lag++)
        best = scores[lag] > scores[best] ? lag : best;
    return best / 60.0;
}

static void follow(const Release *release)
{
    Run run = {.release = release, .plan = {NULL, PLAYER_RUNS, SWARM, FF_KERNEL_BEST}};
    const double began = now_ms();
    run.swarm = release->start(&run.plan);
    const double start = now_ms() - began;
    ff_vec2 path[FOLLOW_TICKS];
    double scores[BANDS][LONGEST_LAG] = {{0}};
    for (int tick = 0; tick < FOLLOW_TICKS; tick++) {
        time_tick(&run);
        const SwarmView view = release->view(run.swarm);
        path[tick] = view.player;
        if (tick >= LONGEST_LAG && tick % 10 == 0)
            score_lags(view, &path[tick], scores);
    }
    release->end(run.swarm);
    printf("| %s | %.1f | %.2f | %.2f | %.1f | %.1f |\n", release->name, start / 1e3,
           best_lag_seconds(scores[0]), best_lag_seconds(scores[1]),
           quantile(run.times, run.count, 0.5), quantile(run.times, run.count, 0.99));
}

static void compare_following(void)
{
    printf("\n%d enemies on open ground of %d a side (target: a lag of 0.25)\n\n"
           "| release | start, s | lag to %d cells, s | to %d | median, ms | p99, ms "
           "|\n|---|--:|--:|--:|--:|--:|\n",
           SWARM, FF_MAX_SIDE, NEAREST + BAND, NEAREST + 2 * BAND);
    for (int i = 0; i < RELEASE_COUNT; i++)
        follow(RELEASES[i]);
}

int main(int argc, char **argv)
{
    static const char *const PARTS[] = {"all", "memory", "tick", "size", "follow"};
    enum { ALL, MEMORY, TICK, SIZE, FOLLOW, PART_COUNT };
    int part = 0;
    while (argc > 2 && part < PART_COUNT && strcmp(argv[1], PARTS[part]) != 0)
        part++;
    if (argc <= 2 || part == PART_COUNT) {
        fputs("usage: bench-horde all|memory|tick|size|follow LEVEL PROGRAM...\n", stderr);
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (part == ALL || part == MEMORY) /* first, since a child's peak starts from its parent's */
        compare_memory(argv[2], &argv[3]);
    if (part == ALL || part == TICK)
        compare_ticks(argv[2]);
    if (part == ALL || part == SIZE)
        compare_sizes(argv[2]);
    if (part == ALL || part == FOLLOW)
        compare_following();
    return 0;
}
