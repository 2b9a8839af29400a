/* The window, and the quickest way to put a canvas in it. */
#ifndef APP_DISPLAY_H
#define APP_DISPLAY_H

#include <SDL.h>

#include "base/problem.h"
#include "draw/canvas.h"

/* Larger displays get a smaller canvas, stretched: the processor draws every pixel. */
enum { DISPLAY_PIXELS_MAX = 2560 * 1440 };

typedef struct {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    SDL_Cursor *crosshair;
    bool accelerated;
    bool full_screen;
    Canvas canvas;
    Vec2 pixels_per_point; /* from the pointer's units to the canvas's */
} Display;

/* Starts SDL's video. A size of 0 is the default. Safe to close after a failure. */
bool display_open(Display *display, int width, int height, Problem *problem);
void display_close(Display *display);

/* Makes the canvas fit the window as it is now. */
bool display_fit(Display *display, Problem *problem);
void display_present(Display *display);

/* After the graphics device was reset. The next display_fit makes a new one. */
void display_drop_texture(Display *display);

bool display_set_full_screen(Display *display, bool full_screen, Problem *problem);
void display_set_title(const Display *display, const char *title);
void display_set_cursor(const Display *display, bool visible, bool crosshair);

/* Seconds from one frame to the next: the screen's rate, or less while no one is looking. */
double display_period(const Display *display);

/* How many of the screen's pixels one of the canvas's spans, each way. Without a graphics card it
 * is a whole number, which stretches evenly with no smoothing. */
float display_stretch(int width, int height, bool accelerated);

#endif
