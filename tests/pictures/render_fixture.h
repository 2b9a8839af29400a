/* A game, a view and a canvas, for drawing the manual's pictures. Any failure ends the program. */
#ifndef PICTURES_RENDER_FIXTURE_H
#define PICTURES_RENDER_FIXTURE_H

#include "game/session/session.h"
#include "view/view.h"

typedef struct {
    Session session;
    Fonts *fonts;
    View *view;
    Camera camera;
    Canvas canvas;
    ViewOptions options;
} RenderFixture;

/* Unless `ok`, ends the program with the problem. */
void insist(bool ok, const Problem *problem);

/* The whole level is in view. */
RenderFixture render_fixture_open(const SessionPlan *plan, int width, int height,
                                  ViewOptions options);
void render_fixture_close(RenderFixture *fixture);

void render_fixture_give(RenderFixture *fixture, Command command);

/* Draws the next frame, so many ticks on; with none, the world stands as it is. */
void render_fixture_draw(RenderFixture *fixture, int ticks);

/* As FOLDER/NAME. */
void render_fixture_save(const RenderFixture *fixture, const char *folder, const char *name);

#endif
