/* Times whole frames in a real window, taking turns with release 1.0.0 where that is linked in.
 * Exits 1 if a target is missed.
 *
 *     frame [--only TEXT] [--alone] [FOLDER]
 *
 * --only picks the scenes whose names hold the text, and --alone leaves 1.0.0 out, for a profiler.
 * FOLDER adds Berlin_0_1024.map, if it has it.
 */
#include <stdio.h>
#include <string.h>

#include "frame_scene.h"
#include "os/file.h"
#include "timing.h"

enum { ROUNDS = 3, FRAMES = ROUNDS * SCENE_FRAMES };

typedef enum { TARGET_NONE, TARGET_TWICE_RELEASE_1, TARGET_60_HZ } Target;

typedef struct {
    BenchScene scene;
    Target target;
} Case;

static const Case CASES[] = {
    {{"720p", "basin", 1280, 720, 2, 0, false, SHOT_FOLLOW}, TARGET_NONE},
    {{"720p, overlays", "basin", 1280, 720, 2, 0, true, SHOT_FOLLOW}, TARGET_60_HZ},
    {{"720p, overlays, zooming", "basin", 1280, 720, 2, 0, true, SHOT_ZOOM},
     TARGET_TWICE_RELEASE_1},
    {{"720p, overlays, one thread", "basin", 1280, 720, 1, 0, true, SHOT_FOLLOW}, TARGET_NONE},
    {{"1080p, overlays", "basin", 1920, 1080, 2, 0, true, SHOT_FOLLOW}, TARGET_TWICE_RELEASE_1},
    {{"1080p, overlays, walking", "city", 1920, 1080, 2, 2000, true, SHOT_WALK}, TARGET_NONE},
    {{"1080p, overlays, zooming", "basin", 1920, 1080, 2, 0, true, SHOT_ZOOM},
     TARGET_TWICE_RELEASE_1},
    {{"2160p", "basin", 3840, 2160, 2, 0, false, SHOT_FOLLOW}, TARGET_60_HZ},
    {{"2160p, walking", "city", 3840, 2160, 2, 2000, false, SHOT_WALK}, TARGET_60_HZ},
    {{"2160p, 600 in view", "basin", 3840, 2160, 2, 600, false, SHOT_FOLLOW}, TARGET_60_HZ},
    {{"2160p, overlays", "basin", 3840, 2160, 2, 0, true, SHOT_FOLLOW}, TARGET_NONE},
    {{"720p, 30,000, one thread", "city", 1280, 720, 1, 30000, false, SHOT_WALK}, TARGET_NONE},
    {{"720p, 100,000 in view", "city", 1280, 720, 2, 100000, false, SHOT_WHOLE}, TARGET_60_HZ},
    {{"720p, 100,000, overlays", "city", 1280, 720, 2, 100000, true, SHOT_WHOLE}, TARGET_NONE},
};

typedef bool SceneTimer(const BenchScene *scene, int seed, FrameTime times[SCENE_FRAMES]);

typedef struct {
    const char *only, *folder;
    SceneTimer *release_1; /* or NULL */
    bool missed;
} Bench;

typedef struct {
    double median, p99;
    FrameTime parts; /* the median of each */
} Summary;

static Summary summarise(const FrameTime times[FRAMES])
{
    double whole[FRAMES], tick[FRAMES], draw[FRAMES], present[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
        tick[i] = times[i].tick;
        draw[i] = times[i].draw;
        present[i] = times[i].present;
        whole[i] = tick[i] + draw[i] + present[i];
    }
    return (Summary){
        quantile(whole, FRAMES, 0.5),
        quantile(whole, FRAMES, 0.99),
        {quantile(tick, FRAMES, 0.5), quantile(draw, FRAMES, 0.5), quantile(present, FRAMES, 0.5)}};
}

static void judge(Bench *bench, const char *target, bool met)
{
    printf("   %s: %s", target, met ? "yes" : "NO");
    bench->missed |= !met;
}

static bool run_case(Bench *bench, const Case *one)
{
    if (bench->only && !strstr(one->scene.name, bench->only))
        return true;
    FrameTime times[FRAMES], released[FRAMES];
    for (int round = 0; round < ROUNDS; round++) {
        const int first = round * SCENE_FRAMES;
        if (!time_scene(&one->scene, round + 1, times + first) ||
            (bench->release_1 && !bench->release_1(&one->scene, round + 1, released + first)))
            return false;
    }
    const Summary now = summarise(times);
    printf("%-28s %6.2f %6.2f %6.2f %6.2f %7.2f", one->scene.name, now.median, now.p99,
           now.parts.tick, now.parts.draw, now.parts.present);
    if (bench->release_1) {
        const Summary then = summarise(released);
        printf(" %7.2f %6.2f %5.2fx %5.2fx", then.median, then.p99, then.median / now.median,
               then.p99 / now.p99);
        if (one->target == TARGET_TWICE_RELEASE_1)
            judge(bench, "twice 1.0.0", then.median >= 2 * now.median);
    }
    if (one->target == TARGET_60_HZ)
        judge(bench, "p99 within 16.7", now.p99 <= 1000.0 / 60);
    putchar('\n');
    fflush(stdout);
    return true;
}

static bool run_all(Bench *bench)
{
    printf("%-28s %6s %6s %6s %6s %7s%s\n", "ms", "frame", "p99", "tick", "draw", "present",
           bench->release_1 ? "   1.0.0    p99  ratio of p99" : "");
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        if (!run_case(bench, &CASES[i]))
            return false;
    char path[PATH_SIZE];
    if (!bench->folder || !path_join(path, bench->folder, "Berlin_0_1024.map") ||
        !path_is_file(path))
        return true;
    return run_case(
        bench, &(Case){{"720p, 100,000 on Berlin", path, 1280, 720, 2, 100000, false, SHOT_WHOLE},
                       TARGET_60_HZ});
}

int main(int count, char **words)
{
    Bench bench = {0};
#ifdef HAVE_RELEASE_1
    bench.release_1 = release_1_time_scene;
#endif
    for (int i = 1; i < count; i++) {
        if (strcmp(words[i], "--only") == 0 && i + 1 < count)
            bench.only = words[++i];
        else if (strcmp(words[i], "--alone") == 0)
            bench.release_1 = NULL;
        else
            bench.folder = words[i];
    }
    return run_all(&bench) && !bench.missed ? 0 : 1;
}
