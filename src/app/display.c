#include "app/display.h"

#include <string.h>

#include "draw/theme.h"
#include "os/file.h"
#include "view/shapes/icons.h"

enum {
    DEFAULT_WIDTH = 1280,
    DEFAULT_HEIGHT = 720,
    LEAST_WIDTH = 480,
    LEAST_HEIGHT = 360,
    FRAME_RATE_MAX = 125, /* a faster screen shows each frame twice or more */
    CROSSHAIR_SIZE = 31,
    ICON_SIZE = 64,
    GL_RENDERER_NAME = 0x1F01
};

static bool driver_is(const char *name)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    return driver && strcmp(driver, name) == 0;
}

static bool start_video(Problem *problem)
{
    SDL_SetHint(SDL_HINT_APP_NAME, "Floodwall");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "linear");
    const bool started = SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    /* With no display SDL falls back on a driver that shows nothing. */
    const bool unseen = driver_is("offscreen") || driver_is("dummy") || driver_is("evdev");
    const char *asked_for = SDL_getenv("SDL_VIDEODRIVER");
    if (started && (!unseen || (asked_for && driver_is(asked_for))))
        return true;
    return problem_set(problem,
                       "there is no display to open a window on (%s); `floodwall sim` plays the "
                       "same game without one",
                       started ? "neither X11 nor Wayland answers" : SDL_GetError());
}

/* Software OpenGL takes four times as long as copying the pixels. */
static bool is_imitated(SDL_Renderer *renderer)
{
    SDL_RendererInfo info;
    if (SDL_GetRendererInfo(renderer, &info) != 0 || strncmp(info.name, "opengl", 6) != 0)
        return false;
    const char *(*gl_string)(unsigned) = NULL;
    void *address = SDL_GL_GetProcAddress("glGetString");
    memcpy((void *)&gl_string, (const void *)&address, sizeof gl_string);
    const char *name = gl_string ? gl_string(GL_RENDERER_NAME) : NULL;
    return name && (strstr(name, "llvmpipe") || strstr(name, "softpipe"));
}

static void destroy_window(Display *display)
{
    display_drop_texture(display);
    if (display->renderer)
        SDL_DestroyRenderer(display->renderer);
    if (display->window)
        SDL_DestroyWindow(display->window);
    display->renderer = NULL;
    display->window = NULL;
}

/* It stays nameless and hidden until it is known to be the one to keep. */
static bool create_window(Display *display, int width, int height, Uint32 renderer_flags)
{
    destroy_window(display);
    display->window =
        SDL_CreateWindow("", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    if (display->window)
        display->renderer = SDL_CreateRenderer(display->window, -1, renderer_flags);
    return display->renderer != NULL;
}

/* Asking OpenGL takes a window and a good part of a second, which this often saves. */
static bool may_have_graphics_card(void)
{
    return path_is_taken("/dev/dri") || path_is_taken("/dev/nvidiactl") ||
           path_is_taken("/dev/dxg");
}

static bool create_quickest_window(Display *display, int width, int height)
{
    const char *asked_for = SDL_GetHint(SDL_HINT_RENDER_DRIVER);
    const bool can_copy = driver_is("x11"); /* elsewhere SDL's software path needs OpenGL too */
    const bool worth_trying =
        asked_for ? strcmp(asked_for, "software") != 0 : !can_copy || may_have_graphics_card();
    display->accelerated = worth_trying &&
                           create_window(display, width, height,
                                         SDL_RENDERER_ACCELERATED | SDL_RENDERER_PRESENTVSYNC) &&
                           (asked_for || !can_copy || !is_imitated(display->renderer));
    if (display->accelerated)
        return true;
    if (can_copy)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    SDL_SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "nearest");
    return create_window(display, width, height, SDL_RENDERER_SOFTWARE);
}

static void draw_crosshair(const Canvas *canvas)
{
    const Vec2 middle = box_centre(canvas_bounds(canvas));
    for (int pass = 0; pass < 2; pass++) {
        const Colour colour = pass == 0 ? colour_fade(COLOUR_BLACK, 0.7F) : COLOUR_WHITE;
        const float width = pass == 0 ? 4 : 2;
        canvas_disc(canvas, middle, width / 2 + 0.3F, colour);
        for (int arm = 0; arm < 4; arm++) {
            const Vec2 way = vec_at_angle((float)arm * TURN / 4);
            canvas_line(canvas, vec_step(middle, way, 7), vec_step(middle, way, 12), width, colour);
        }
    }
}

static void draw_icon(const Canvas *canvas)
{
    canvas_box(canvas, canvas_bounds(canvas), 14, COLOUR_RAISED);
    icon_player(canvas, box_inset(canvas_bounds(canvas), 8));
}

/* NULL if there is no memory. */
static SDL_Surface *draw_surface(int size, void (*draw)(const Canvas *))
{
    SDL_Surface *surface =
        SDL_CreateRGBSurfaceWithFormat(0, size, size, 32, SDL_PIXELFORMAT_ARGB8888);
    if (surface) {
        const Canvas canvas = canvas_wrap(surface->pixels, size, size, surface->pitch / 4);
        draw(&canvas);
    }
    return surface;
}

/* The game plays on without either. */
static void decorate(Display *display)
{
    SDL_Surface *cross = draw_surface(CROSSHAIR_SIZE, draw_crosshair);
    SDL_Surface *icon = draw_surface(ICON_SIZE, draw_icon);
    if (cross)
        display->crosshair = SDL_CreateColorCursor(cross, CROSSHAIR_SIZE / 2, CROSSHAIR_SIZE / 2);
    if (icon)
        SDL_SetWindowIcon(display->window, icon);
    SDL_FreeSurface(cross);
    SDL_FreeSurface(icon);
}

bool display_open(Display *display, int width, int height, Problem *problem)
{
    *display = (Display){0};
    if (!start_video(problem))
        return false;
    if (width <= 0 || height <= 0) {
        SDL_Rect room = {0, 0, DEFAULT_WIDTH, DEFAULT_HEIGHT};
        if (SDL_GetDisplayUsableBounds(0, &room) != 0)
            room = (SDL_Rect){0, 0, DEFAULT_WIDTH, DEFAULT_HEIGHT};
        width = min_int(DEFAULT_WIDTH, room.w);
        height = min_int(DEFAULT_HEIGHT, room.h);
    }
    if (!create_quickest_window(display, width, height))
        return problem_set(problem, "cannot open a window: %s; `floodwall sim` needs none",
                           SDL_GetError());
    SDL_SetWindowMinimumSize(display->window, min_int(width, LEAST_WIDTH),
                             min_int(height, LEAST_HEIGHT));
    decorate(display);
    SDL_ShowWindow(display->window);
    return display_fit(display, problem);
}

void display_close(Display *display)
{
    if (display->crosshair)
        SDL_FreeCursor(display->crosshair);
    destroy_window(display);
    canvas_free(&display->canvas);
    *display = (Display){0};
}

void display_drop_texture(Display *display)
{
    if (display->texture)
        SDL_DestroyTexture(display->texture);
    display->texture = NULL;
}

float display_stretch(int width, int height, bool accelerated)
{
    const float stretch = fmaxf(1, sqrtf((float)width * (float)height / DISPLAY_PIXELS_MAX));
    return accelerated ? stretch : ceilf(stretch);
}

bool display_fit(Display *display, Problem *problem)
{
    Canvas *canvas = &display->canvas;
    int points_wide = 0;
    int points_high = 0;
    int width = 0;
    int height = 0;
    SDL_GetWindowSize(display->window, &points_wide, &points_high);
    if (SDL_GetRendererOutputSize(display->renderer, &width, &height) != 0)
        return problem_set(problem, "the window was lost: %s", SDL_GetError());
    const float stretch = display_stretch(width, height, display->accelerated);
    width = max_int(1, (int)((float)width / stretch));
    height = max_int(1, (int)((float)height / stretch));
    display->pixels_per_point = (Vec2){(float)width / (float)max_int(1, points_wide),
                                       (float)height / (float)max_int(1, points_high)};

    if (width != canvas->width || height != canvas->height) {
        display_drop_texture(display);
        canvas_free(canvas);
        if (!canvas_create(canvas, width, height))
            return problem_set(problem, "not enough memory for a window of %d by %d pixels", width,
                               height);
    }
    /* While the device is lost this fails, and is tried again with each frame. */
    if (!display->texture)
        display->texture = SDL_CreateTexture(display->renderer, SDL_PIXELFORMAT_RGB888,
                                             SDL_TEXTUREACCESS_STREAMING, width, height);
    return true;
}

void display_present(Display *display)
{
    const Canvas *canvas = &display->canvas;
    const int pitch = canvas->stride * (int)sizeof *canvas->pixels;
    if (display->texture && SDL_UpdateTexture(display->texture, NULL, canvas->pixels, pitch) == 0 &&
        (!display->accelerated || SDL_RenderClear(display->renderer) == 0) &&
        SDL_RenderCopy(display->renderer, display->texture, NULL, NULL) == 0)
        SDL_RenderPresent(display->renderer);
    else
        display_drop_texture(display);
}

bool display_set_full_screen(Display *display, bool full_screen, Problem *problem)
{
    if (full_screen == display->full_screen)
        return true;
    if (SDL_SetWindowFullscreen(display->window, full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0))
        return problem_set(problem, "Full screen cannot be switched: %s", SDL_GetError());
    display->full_screen = full_screen;
    return true;
}

void display_set_title(const Display *display, const char *title)
{
    if (strcmp(title, SDL_GetWindowTitle(display->window)) != 0)
        SDL_SetWindowTitle(display->window, title);
}

void display_set_cursor(const Display *display, bool visible, bool crosshair)
{
    SDL_Cursor *wanted =
        crosshair && display->crosshair ? display->crosshair : SDL_GetDefaultCursor();
    if (wanted && wanted != SDL_GetCursor())
        SDL_SetCursor(wanted);
    SDL_ShowCursor(visible ? SDL_ENABLE : SDL_DISABLE);
}

double display_period(const Display *display)
{
    if (SDL_GetWindowFlags(display->window) & (SDL_WINDOW_MINIMIZED | SDL_WINDOW_HIDDEN))
        return 0.1;
    SDL_DisplayMode mode;
    const int screen = SDL_GetWindowDisplayIndex(display->window);
    if (!display->accelerated || screen < 0 || SDL_GetCurrentDisplayMode(screen, &mode) != 0 ||
        mode.refresh_rate < 30)
        return 1.0 / TICK_RATE;
    /* A little short, so that the screen's own beat sets the pace wherever it is waited for. */
    const int beats = (mode.refresh_rate + FRAME_RATE_MAX - 1) / FRAME_RATE_MAX;
    return (beats - 0.05) / mode.refresh_rate;
}
