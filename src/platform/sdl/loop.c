/* The desktop's loop, and its way out when the display goes. */
#include "os/system.h"
#include "platform/sdl/window.h"

typedef int (*XlibHandler)(void *display);
typedef XlibHandler (*XlibSetHandler)(XlibHandler handler);

/* SDL turns the loss of a Wayland compositor into a request to quit. That of an X server it leaves
 * to Xlib, which ends the program when this returns. Xlib passes no context, so the window is
 * taken from the event filter's. */
static int escape_from_xlib(void *display)
{
    (void)display;
    SDL_EventFilter filter = NULL;
    void *context = NULL;
    PlatformWindow *window = SDL_GetEventFilter(&filter, &context) ? context : NULL;
    if (window && !window->lost && window->thread == SDL_ThreadID()) {
        window->lost = true;
        longjmp(window->escape, 1);
    }
    return 0;
}

/* By name, as SDL loads Xlib, so that the game needs it neither to build nor to run. NULL gives
 * Xlib its own handler back. */
static void set_xlib_handler(XlibHandler handler)
{
    void *xlib = video_driver_is("x11") ? SDL_LoadObject("libX11.so.6") : NULL;
    if (!xlib)
        return;
    XlibSetHandler set = NULL;
    void *address = SDL_LoadFunction(xlib, "XSetIOErrorHandler");
    SDL_memcpy((void *)&set, (const void *)&address, sizeof set);
    if (set)
        set(handler);
    SDL_UnloadObject(xlib);
}

static void run_frames(const FrameLoop *loop)
{
    for (double due = clock_seconds(); loop->frame(loop->context, &due);) {
        const double left = due - clock_seconds();
        if (left > 0)
            SDL_Delay((Uint32)ceil(left * 1000));
    }
}

bool platform_run(PlatformWindow *window, const FrameLoop *loop)
{
    window->thread = SDL_ThreadID();
    if (setjmp(window->escape) == 0) {
        set_xlib_handler(escape_from_xlib);
        run_frames(loop);
        set_xlib_handler(NULL);
    }
    return loop->finish(loop->context, window->lost);
}
