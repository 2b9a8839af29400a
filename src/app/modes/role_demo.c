/* The bot's game behind the title. */
#include "app/modes/roles.h"

enum { OPENING_CROWD = 36, HEAD_START_TICKS_MAX = 90 * TICK_RATE };

/* No one is there to wait for. */
static void skip_breather(Scene *scene)
{
    if (scene_world(scene)->waves.breather_ticks > 0)
        scene_command(scene, (Command){.type = COMMAND_READY});
}

/* It opens in the middle of a fight. */
static void begin(App *app, bool again)
{
    Scene *scene = app->scene;
    (void)again;
    const World *world = scene_world(scene);
    for (int tick = 0; tick < HEAD_START_TICKS_MAX && world->horde.count < OPENING_CROWD; tick++) {
        skip_breather(scene);
        session_tick(&scene->session);
    }
    events_clear(&scene->session.world->events);
}

static Insets describe(App *app)
{
    app->picture.hud = false;
    app->picture.overlays = 0;
    return (Insets){.left = app->gui.width / 2}; /* clear of the menu */
}

const RoleInfo DEMO_ROLE = {.begin = begin, .describe = describe};
