#include "frame_scene.h"

#include <stdio.h>

#include "app/display.h"
#include "timing.h"
#include "view/view.h"

#ifdef AGAINST_RELEASE_1
#include "app/assets.h"
#include "game/session.h"
#define time_scene release_1_time_scene
#define platform_pump_events SDL_PumpEvents
#define camera_resize(camera, width, height) camera_resize(camera, width, height, width, height)
#define view_hud_insets(world, ui_scale) view_hud_insets(ui_scale)
#else
#include "game/session/session.h"
#include "load/assets.h"
#endif

enum {
    UNTIMED_FRAMES = 5, /* the first fill the caches of glyphs and ground */
    TICKS_INTO_WAVES = 6000,
    TICKS_INTO_SWARM = 60,
    FEWEST_ENEMIES = 20,
    ALL_OVERLAYS = (1 << OVERLAY_COUNT) - 1
};

typedef struct {
    const BenchScene *scene;
    Session session;
    Display display;
    View *view;
    Camera camera;
    ViewOptions options;
} Run;

/* On into the thick of a wave, should that moment be a lull. */
static void play_opening(Run *run)
{
    Session *session = &run->session;
    const int ticks = run->scene->enemies ? TICKS_INTO_SWARM : TICKS_INTO_WAVES;
    while (!session_finished(session) &&
           (session->world->tick < ticks || session->world->horde.count < FEWEST_ENEMIES))
        session_tick(session);
}

static void frame_level(Run *run)
{
    static const KeyHint HINTS[] = {
        {.key = "WASD", .action = "Move"},        {.key = "Click", .action = "Fire"},
        {.key = "Right click", .action = "Wall"}, {.key = "C", .action = "Cost"},
        {.key = "V", .action = "Arrows"},         {.key = "I", .action = "Integration"}};
    const World *world = run->session.world;
    const Canvas *canvas = &run->display.canvas;
    run->options = (ViewOptions){.seconds = TICK_SECONDS,
                                 .overlays = run->scene->overlays ? ALL_OVERLAYS : 0,
                                 .pointing = true,
                                 .pointer = {world->start.x - 9, world->start.y - 6},
                                 .ghost = TERRAIN_WALL,
                                 .explain = true,
                                 .hud = true,
                                 .ui_scale = theme_scale(canvas->width, canvas->height, 1),
                                 .hints = HINTS,
                                 .hint_count = sizeof HINTS / sizeof *HINTS};
    Camera *camera = &run->camera;
    camera_resize(camera, canvas->width, canvas->height);
    camera_set_insets(camera, view_hud_insets(world, run->options.ui_scale));
    camera_show(camera, world->board.level.width, world->board.level.height, view_focus(world, 0));
    if (run->scene->shot == SHOT_WHOLE || run->scene->shot == SHOT_ZOOM)
        camera_fit(camera);
}

static void walk(Session *session, int frame)
{
    const Vec2 way = vec_at_angle(TURN * (float)frame / SCENE_FRAMES);
    const Command commands[] = {
        command_toward(COMMAND_MOVE, way),
        command_toward(COMMAND_AIM, vec_step(session->world->player.position, way, -5)),
        {.type = COMMAND_FIRE, .choice = 1}};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        session_command(session, &commands[i]);
}

static void move_camera(Run *run, int frame)
{
    Camera *camera = &run->camera;
    const World *world = run->session.world;
    if (run->scene->shot == SHOT_ZOOM && frame >= 0) {
        const float closest = 7; /* rows in view */
        const float step = powf((float)world->board.level.height / closest, 2.0F / SCENE_FRAMES);
        camera_zoom(camera, frame < SCENE_FRAMES / 2 ? step : 1 / step,
                    box_centre(camera_stage(camera)));
    }
    camera_advance(camera, TICK_SECONDS);
    camera_follow(camera, view_focus(world, 0), TICK_SECONDS);
}

static bool time_frames(Run *run, FrameTime times[SCENE_FRAMES], Problem *problem)
{
    World *world = run->session.world;
    for (int frame = -UNTIMED_FRAMES; frame < SCENE_FRAMES; frame++) {
        const double began = now_ms();
        events_clear(&world->events);
        if (run->scene->shot == SHOT_WALK)
            walk(&run->session, frame);
        session_tick(&run->session);
        const double ticked = now_ms();
        platform_pump_events();
        if (!display_fit(&run->display, problem))
            return false;
        move_camera(run, frame);
        view_observe(run->view, world);
        view_draw(run->view, &run->display.canvas, world, &run->camera, &run->options);
        const double drawn = now_ms();
        display_present(&run->display);
        if (frame >= 0)
            times[frame] = (FrameTime){ticked - began, drawn - ticked, now_ms() - drawn};
    }
    return true;
}

bool time_scene(const BenchScene *scene, int seed, FrameTime times[SCENE_FRAMES])
{
    Problem problem = {"out of memory"};
    Assets assets;
    assets_find(&assets);
    ff_pool *pool = ff_pool_create(scene->threads);
    Fonts *fonts = fonts_open(NULL, &problem);
    Run run = {.scene = scene, .view = fonts ? view_create(fonts) : NULL};
    Level level = {0};
    const SessionPlan plan = {.level = &level,
                              .setup = {.seed = (uint64_t)seed, .enemies = scene->enemies},
                              .engine = {.pool = pool},
                              .bot = scene->shot == SHOT_WALK ? BOT_NONE
                                     : scene->enemies         ? BOT_SHOOTER
                                                              : BOT_BUILDER};
    bool ok = run.view &&
              assets_load_level(&assets, scene->level, NULL, 1, &level, NULL, &problem) &&
              session_start(&run.session, &plan, &problem) &&
              display_open(&run.display, scene->width, scene->height, &problem);
    if (ok) {
        play_opening(&run);
        frame_level(&run);
        ok = time_frames(&run, times, &problem);
    }
    if (!ok)
        fprintf(stderr, "%s\n", problem.text);
    display_close(&run.display);
#ifdef AGAINST_RELEASE_1
    SDL_Quit();
#endif
    session_free(&run.session);
    level_free(&level);
    view_destroy(run.view);
    fonts_close(fonts);
    ff_pool_destroy(pool);
    return ok;
}
