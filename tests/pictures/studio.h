/* A game, a view and a canvas, to pose for the manual's pictures. Any failure ends the program. */
#ifndef PICTURES_STUDIO_H
#define PICTURES_STUDIO_H

#include "game/session/session.h"
#include "view/view.h"

typedef struct {
    Session session;
    Fonts *fonts;
    View *view;
    Camera camera;
    Canvas canvas;
    ViewOptions options;
} Studio;

/* Ends the program with the problem, unless all is well. */
void insist(bool well, const Problem *problem);

/* The whole level is in view. */
Studio studio_open(const SessionPlan *plan, int width, int height, ViewOptions options);
void studio_close(Studio *studio);

void studio_give(Studio *studio, Command command);

/* Draws the next frame, so many ticks on; with none, the world stands as it is. */
void studio_shoot(Studio *studio, int ticks);

/* As FOLDER/NAME. */
void studio_save(const Studio *studio, const char *folder, const char *name);

#endif
