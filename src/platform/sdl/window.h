/* What the window and the loop share. */
#ifndef PLATFORM_SDL_WINDOW_H
#define PLATFORM_SDL_WINDOW_H

#include <setjmp.h>

#include <SDL.h>

#include "platform/platform.h"

struct PlatformWindow {
    SDL_Window *window;
    SDL_Surface *surface;   /* with no graphics card */
    SDL_Renderer *renderer; /* with one */
    SDL_Texture *texture;
    int texture_width, texture_height; /* 0 when the texture must be made anew */
    SDL_Cursor *crosshair;
    bool full_screen;

    bool lost;      /* the X server has gone, and SDL's video would hang or crash if called */
    jmp_buf escape; /* to platform_run, from wherever that is found out */
    SDL_threadID thread;
};

bool video_driver_is(const char *name);

#endif
