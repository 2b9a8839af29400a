/* The window, and the canvas that fills it. */
#ifndef APP_DISPLAY_H
#define APP_DISPLAY_H

#include "draw/canvas.h"
#include "platform/platform.h"

/* Larger displays get a smaller canvas, stretched: the processor draws every pixel. */
enum { DISPLAY_PIXELS_MAX = 3840 * 2160 };

typedef struct {
    PlatformWindow *window;
    bool accelerated;
    Canvas canvas; /* the window's own pixels where it lends them, and otherwise `buffer` */
    Canvas buffer;
    Vec2 pixels_per_point; /* from the pointer's units to the canvas's */
} Display;

/* A size of 0 is the default. Safe to close after a failure. */
bool display_open(Display *display, int width, int height, Problem *problem);
void display_close(Display *display);

/* Makes the canvas fit the window as it is now. */
bool display_fit(Display *display, Problem *problem);
void display_present(Display *display);

/* How many of the screen's pixels one of the canvas's spans, each way. Without a graphics card it
 * is a whole number, which stretches evenly with no smoothing. */
float display_stretch(int width, int height, bool accelerated);

#endif
