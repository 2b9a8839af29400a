#include "studio.h"

#include <stdio.h>
#include <stdlib.h>

#include "picture/picture.h"

void insist(bool well, const Problem *problem)
{
    if (well)
        return;
    fprintf(stderr, "%s\n", problem->text);
    exit(1);
}

Studio studio_open(const SessionPlan *plan, int width, int height, ViewOptions options)
{
    Problem problem = {"out of memory"};
    Studio studio = {.options = options, .fonts = fonts_open(NULL, &problem)};
    studio.options.ui_scale = 1;
    studio.view = view_create(studio.fonts);
    insist(studio.fonts && studio.view && canvas_create(&studio.canvas, width, height) &&
               session_start(&studio.session, plan, &problem),
           &problem);
    camera_resize(&studio.camera, width, height, width, height);
    if (options.hud)
        camera_set_insets(&studio.camera, view_hud_insets(1));
    camera_show(&studio.camera, plan->level->width, plan->level->height, (Vec2){0, 0});
    camera_fit(&studio.camera);
    return studio;
}

void studio_close(Studio *studio)
{
    session_free(&studio->session);
    canvas_free(&studio->canvas);
    view_destroy(studio->view);
    fonts_close(studio->fonts);
}

void studio_give(Studio *studio, Command command)
{
    session_command(&studio->session, &command);
}

void studio_shoot(Studio *studio, int ticks)
{
    World *world = studio->session.world;
    for (int tick = 0; tick < ticks; tick++)
        session_tick(&studio->session);
    world_refresh(world);
    view_observe(studio->view, world);
    events_clear(&world->events);
    studio->options.seconds = (float)ticks * TICK_SECONDS;
    view_draw(studio->view, &studio->canvas, world, &studio->camera, &studio->options);
}

void studio_save(const Studio *studio, const char *folder, const char *name)
{
    const Canvas *canvas = &studio->canvas;
    char path[PATH_SIZE];
    Problem problem = {"the folder's name is too long"};
    insist(path_join(path, folder, name) && picture_save(path, canvas->pixels, canvas->width,
                                                         canvas->height, canvas->stride, &problem),
           &problem);
}
