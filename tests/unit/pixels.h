/* Canvases for tests, and questions to ask of them. */
#ifndef TESTS_PIXELS_H
#define TESTS_PIXELS_H

#include "view/view.h"
#include "worlds.h"

/* Opaque black. */
Canvas black_canvas(int width, int height);

/* Without its top byte. */
uint32_t pixel_at(const Canvas *canvas, Vec2 at);

/* The sum of the green channel, in whole pixels: the area of a white shape on black. */
float lit_area(const Canvas *canvas);

/* Pixels in the box whose colours differ. */
int count_differences(const Canvas *a, const Canvas *b, Box box);

/* The caller frees it. */
Canvas copy_of(const Canvas *canvas);

/* A view of a world, with all that drawing it takes. */
typedef struct {
    World *world;
    Fonts *fonts;
    View *view;
    Camera camera;
    Canvas canvas;
    ViewOptions options;
} Easel;

/* Takes the world over, and fits the level to the canvas. */
Easel easel_for(World *world, int width, int height);
void easel_free(Easel *easel);

/* Observes and clears the events first, as the game does. */
void easel_draw(Easel *easel);

/* Draws, and returns a copy for the caller to free. */
Canvas easel_picture(Easel *easel);

Box easel_cell(const Easel *easel, Cell cell);

#endif
