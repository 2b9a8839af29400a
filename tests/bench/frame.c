/* Times whole frames in a real window: a tick, drawing, and presenting just as the game does.
 * Exits 1 if a target is missed.
 *
 *     frame [FOLDER]     adds Berlin_0_1024.map, if the folder has it
 */
#include <stdio.h>

#include "app/display.h"
#include "game/session/session.h"
#include "load/assets.h"
#include "os/file.h"
#include "timing.h"
#include "view/view.h"

enum { FRAMES = 300, THREADS = 2, ALL_OVERLAYS = (1 << OVERLAY_COUNT) - 1 };

typedef enum { SHOT_FOLLOW, SHOT_WHOLE, SHOT_SCROLL, SHOT_ZOOM } CameraWork;

typedef struct {
    const char *name, *level;
    int width, height;
    int enemies;
    int warm_ticks; /* played before the clock starts */
    unsigned overlays;
    CameraWork work;
    double target; /* ms, for the median frame; 0 if there is none */
} Case;

static const Case CASES[] = {
    {"default level, all overlays", "basin", 1280, 720, 0, 6000, ALL_OVERLAYS, SHOT_FOLLOW, 16},
    {"  with no overlay", "basin", 1280, 720, 0, 6000, 0, SHOT_FOLLOW, 0},
    {"  with 2,000 enemies", "basin", 1280, 720, 2000, 10, ALL_OVERLAYS, SHOT_FOLLOW, 0},
    {"  zooming", "basin", 1280, 720, 0, 6000, ALL_OVERLAYS, SHOT_ZOOM, 0},
    {"  at 1920x1080", "basin", 1920, 1080, 0, 6000, ALL_OVERLAYS, SHOT_FOLLOW, 0},
    {"100,000 enemies, zoomed out", "city", 1280, 720, 100000, 60, 0, SHOT_WHOLE, 25},
    {"  with all overlays", "city", 1280, 720, 100000, 60, ALL_OVERLAYS, SHOT_WHOLE, 0},
    {"  scrolling, close", "city", 1280, 720, 100000, 60, 0, SHOT_SCROLL, 0},
    {"  zooming", "city", 1280, 720, 100000, 60, 0, SHOT_ZOOM, 0},
    {"  at 1920x1080", "city", 1920, 1080, 100000, 60, 0, SHOT_WHOLE, 0},
};

typedef struct {
    Assets assets;
    Fonts *fonts;
    View *view;
    ff_pool *pool;
    Problem problem;
} Bench;

typedef struct {
    double draw[FRAMES], frame[FRAMES], tick[FRAMES];
} Times;

/* A zoom runs from end to end and back, so that nearly every frame repaints all the ground. */
static void move_camera(Camera *camera, CameraWork work, const World *world, int frame)
{
    const float range =
        powf(102 / fminf(camera->scale, 630.0F / (float)world->board.level.height), 0.02F);
    if (work == SHOT_ZOOM)
        camera_zoom(camera, frame / 50 % 2 ? range : 1 / range, box_centre(camera_stage(camera)));
    camera_advance(camera, TICK_SECONDS);
    if (work == SHOT_SCROLL)
        camera_pan(camera, (Vec2){-14, -9});
    else
        camera_follow(camera, view_focus(world, 0), TICK_SECONDS);
}

static void time_frames(View *view, const Case *one, Session *session, Display *display,
                        Times *times)
{
    static const KeyHint HINTS[] = {{"WASD", "Move", false},        {"Click", "Fire", false},
                                    {"Right click", "Wall", false}, {"C", "Cost", false},
                                    {"V", "Arrows", false},         {"I", "Integration", false}};
    World *world = session->world;
    const Canvas *canvas = &display->canvas;
    const ViewOptions options = {.seconds = TICK_SECONDS,
                                 .overlays = one->overlays,
                                 .pointing = true,
                                 .pointer = {world->start.x - 9, world->start.y - 6},
                                 .ghost = TERRAIN_WALL,
                                 .explain = true,
                                 .hud = true,
                                 .ui_scale = theme_scale(canvas->width, canvas->height, 1),
                                 .hints = HINTS,
                                 .hint_count = sizeof HINTS / sizeof *HINTS};
    Camera camera = {0};
    camera_resize(&camera, canvas->width, canvas->height, one->width, one->height);
    camera_set_insets(&camera, view_hud_insets(world, options.ui_scale));
    camera_show(&camera, world->board.level.width, world->board.level.height, view_focus(world, 0));
    if (one->work == SHOT_WHOLE)
        camera_fit(&camera);
    view_reset(view);
    for (int frame = 0; frame < FRAMES; frame++) {
        const double began = now_ms();
        events_clear(&world->events);
        session_tick(session);
        const double ticked = now_ms();
        platform_pump_events();
        move_camera(&camera, one->work, world, frame);
        view_observe(view, world);
        view_draw(view, canvas, world, &camera, &options);
        times->draw[frame] = now_ms() - ticked;
        display_present(display);
        times->frame[frame] = now_ms() - began;
        times->tick[frame] = ticked - began;
    }
}

/* Returns the median frame, or -1 with the cause. */
static double run_case(Bench *bench, const Case *one)
{
    Level level;
    Session session = {0};
    Display display = {0};
    const SessionPlan plan = {.level = &level,
                              .setup = {.seed = 1, .enemies = one->enemies},
                              .engine = {.pool = bench->pool},
                              .bot = one->enemies ? BOT_SHOOTER : BOT_BUILDER};
    double median = -1;
    if (assets_load_level(&bench->assets, one->level, NULL, 1, &level, NULL, &bench->problem) &&
        session_start(&session, &plan, &bench->problem) &&
        display_open(&display, one->width, one->height, &bench->problem)) {
        /* On into the thick of a wave, should that moment be a lull. */
        while (!session_finished(&session) &&
               (session.world->tick < one->warm_ticks || session.world->horde.count < 20))
            session_tick(&session);
        Times times;
        time_frames(bench->view, one, &session, &display, &times);
        median = quantile(times.frame, FRAMES, 0.5);
        printf("%-30s %8.2f %8.2f %8.2f %8.2f", one->name, median,
               quantile(times.frame, FRAMES, 0.99), quantile(times.draw, FRAMES, 0.5),
               quantile(times.tick, FRAMES, 0.5));
        if (one->target > 0)
            printf("   within %.0f: %s", one->target, median <= one->target ? "yes" : "NO");
        putchar('\n');
        fflush(stdout);
    }
    display_close(&display);
    session_free(&session);
    level_free(&level);
    return median;
}

static bool run_all(Bench *bench, const char *folder, bool *met)
{
    const int count = sizeof CASES / sizeof *CASES;
    char path[PATH_SIZE];
    const bool berlin =
        folder && path_join(path, folder, "Berlin_0_1024.map") && path_is_file(path);
    const Case extra = {"  on Berlin_0_1024", path, 1280, 720, 100000, 60, 0, SHOT_WHOLE, 25};
    printf("%-30s %8s %8s %8s %8s\n", "ms, 1280x720, two threads", "frame", "p99", "drawing",
           "tick");
    for (int i = 0; i < count + berlin; i++) {
        const Case *one = i < count ? &CASES[i] : &extra;
        const double median = run_case(bench, one);
        if (median < 0)
            return false;
        *met = *met && (one->target == 0 || median <= one->target);
    }
    return true;
}

int main(int count, char **words)
{
    Bench bench = {.pool = ff_pool_create(THREADS), .problem = {"out of memory"}};
    assets_find(&bench.assets);
    bench.fonts = fonts_open(NULL, &bench.problem);
    bench.view = bench.fonts ? view_create(bench.fonts) : NULL;
    bool met = true;
    const bool ran = bench.view && run_all(&bench, count > 1 ? words[1] : NULL, &met);
    if (!ran)
        fprintf(stderr, "%s\n", bench.problem.text);
    view_destroy(bench.view);
    fonts_close(bench.fonts);
    ff_pool_destroy(bench.pool);
    return ran && met ? 0 : 1;
}
