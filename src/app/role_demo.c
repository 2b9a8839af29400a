/* The bot's game behind the title. */
#include "app/roles.h"
#include "app/state.h"

enum { HEAD_START_TICKS = 5 * TICK_RATE };

/* It opens in the middle of a fight. */
static void begin(App *app, bool again)
{
    Scene *scene = app->scene;
    scene_command(scene, (Command){.type = COMMAND_READY});
    for (int tick = 0; tick < HEAD_START_TICKS && !again; tick++)
        session_tick(&scene->session);
    events_clear(&scene->session.world->events);
}

static Insets describe(App *app)
{
    app->picture.hud = false;
    app->picture.overlays = overlay_bit(OVERLAY_STREAMLINES);
    return (Insets){0};
}

const RoleInfo DEMO_ROLE = {.begin = begin, .describe = describe};
