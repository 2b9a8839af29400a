#include "app/scene/seek.h"

#include "game/rules/tick.h"

#define SLICE_SECONDS 0.011 /* leaves the rest of a frame at 60 Hz for drawing */

enum { SLICE_TICKS_MAX = 2000 };

void seek_to(Scene *scene, int64_t tick)
{
    const int64_t end = scene->replay.end_tick;
    scene->seek.active = true;
    scene->seek.target = tick < 0 ? 0 : tick > end ? end : tick;
    scene->seconds_over = 0;
}

void seek_by(Scene *scene, int64_t ticks)
{
    seek_to(scene, seek_target(scene) + ticks);
}

int64_t seek_target(const Scene *scene)
{
    return scene->seek.active ? scene->seek.target : scene_world(scene)->tick;
}

int64_t seek_reached(const Scene *scene)
{
    const World *rewound = scene->seek.rewound.world;
    return (rewound ? rewound : scene_world(scene))->tick;
}

/* The session that is nearest before the target; NULL if a new one cannot be started. */
static Session *runner(Scene *scene, Problem *problem)
{
    Seek *seek = &scene->seek;
    const World *shown = scene_world(scene);
    if (shown->tick <= seek->target || seek_reached(scene) > seek->target)
        session_free(&seek->rewound);
    if (shown->tick <= seek->target)
        return &scene->session;
    return seek->rewound.world ||
                   scene_start_session(scene, &shown->engine, &seek->rewound, problem)
               ? &seek->rewound
               : NULL;
}

bool seek_advance(Scene *scene, Problem *problem)
{
    Seek *seek = &scene->seek;
    double (*const clock)(void) = scene_world(scene)->engine.clock;
    const double began = clock();
    Session *session = runner(scene, problem);
    scene->ticks_due = 0;
    if (!session) {
        seek->active = false;
        return false;
    }
    World *world = session->world;
    for (int ticks = 0; ticks < SLICE_TICKS_MAX; ticks++) {
        seek->active = world->tick < seek->target && session_replaying(session);
        if (!seek->active || (ticks > 0 && clock() - began > SLICE_SECONDS))
            break;
        session_tick(session);
        events_clear(&world->events);
    }
    if (!seek->active && session == &seek->rewound) {
        session_free(&scene->session);
        scene->session = seek->rewound;
        seek->rewound = (Session){0};
    }
    world_refresh(scene->session.world);
    return true;
}
