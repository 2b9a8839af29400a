/* A crowd in an SDL window. Click to send it; hold the right button to build, with Shift to erase.
 * Ground where it is held up turns red. An argument ends it after that many frames.
 *
 *     cc crowd_window.c $(pkg-config --cflags --libs flowfield sdl2) */
#include <SDL.h>
#include <flowfield.h>
#include <stdio.h>

enum { WIDTH = 80, HEIGHT = 48, PIXELS = 12 /* a cell */ };

static ff_group *set_scene(ff_grid *grid, ff_crowd *crowd)
{
    for (int y = 0; y < HEIGHT; y++)
        if (y % 16 != 7 && y % 16 != 8)
            ff_grid_set_cost(grid, (ff_cell){WIDTH / 2, y}, FF_COST_IMPASSABLE);
    ff_group *group = ff_group_create(crowd, NULL);
    for (int row = 0; row < 30; row++)
        for (int column = 0; column < 40; column++)
            ff_crowd_add(crowd, group,
                         (ff_vec2){2 + 0.75F * (float)column, 13 + 0.75F * (float)row}, NULL);
    ff_group_send(group, &(ff_cell){64, HEIGHT / 2}, 1);
    return group;
}

/* False when the window is closed. The crowd sees an edit at its next step, and the library refuses
 * a cell that is off the grid. */
static bool take_input(ff_grid *grid, ff_group *group)
{
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_QUIT)
            return false;
        if (event.type == SDL_MOUSEBUTTONDOWN && event.button.button == SDL_BUTTON_LEFT)
            ff_group_send(group, &(ff_cell){event.button.x / PIXELS, event.button.y / PIXELS}, 1);
    }
    int x, y;
    if (SDL_GetMouseState(&x, &y) & SDL_BUTTON_RMASK)
        ff_grid_set_cost(grid, (ff_cell){x / PIXELS, y / PIXELS},
                         SDL_GetModState() & KMOD_SHIFT ? FF_COST_GROUND : FF_COST_IMPASSABLE);
    return true;
}

static void draw(SDL_Renderer *renderer, const ff_grid *grid, const ff_crowd *crowd)
{
    for (ff_cell cell = {0, 0}; cell.y < HEIGHT; cell.y++) {
        for (cell.x = 0; cell.x < WIDTH; cell.x++) {
            const int congestion = ff_layer_cost(ff_crowd_congestion(crowd), cell);
            if (ff_grid_cost(grid, cell) == FF_COST_IMPASSABLE)
                SDL_SetRenderDrawColor(renderer, 130, 130, 140, 255);
            else
                SDL_SetRenderDrawColor(renderer, (Uint8)(20 + 20 * congestion), 22, 30, 255);
            SDL_RenderFillRect(renderer,
                               &(SDL_Rect){cell.x * PIXELS, cell.y * PIXELS, PIXELS, PIXELS});
        }
    }
    const ff_crowd_view *view = ff_crowd_read(crowd); /* its own arrays: nothing is copied */
    for (size_t i = 0; i < view->count; i++) {
        const bool rests = view->state[i] & FF_AGENT_RESTING;
        SDL_SetRenderDrawColor(renderer, 80, rests ? 230 : 170, rests ? 140 : 255, 255);
        SDL_RenderFillRectF(renderer,
                            &(SDL_FRect){view->x[i] * PIXELS - 2, view->y[i] * PIXELS - 2, 5, 5});
    }
    SDL_RenderPresent(renderer);
}

int main(int argc, char **argv)
{
    SDL_Window *window;
    SDL_Renderer *renderer;
    if (SDL_Init(SDL_INIT_VIDEO) != 0 ||
        SDL_CreateWindowAndRenderer(WIDTH * PIXELS, HEIGHT * PIXELS, 0, &window, &renderer) != 0) {
        fprintf(stderr, "No window: %s\n", SDL_GetError());
        return 1;
    }
    SDL_SetWindowTitle(window, "Click to send; right button to build");
    ff_grid *grid = ff_grid_create(WIDTH, HEIGHT);
    ff_crowd *crowd = ff_crowd_create(grid, NULL);
    ff_group *group = set_scene(grid, crowd);

    ff_status status = group ? FF_OK : FF_ERROR_MEMORY;
    Uint64 last_ms = SDL_GetTicks64();
    for (long frames = argc > 1 ? SDL_atoi(argv[1]) : -1;
         frames != 0 && status == FF_OK && take_input(grid, group); frames--) {
        SDL_Delay(10);
        const Uint64 ms = SDL_GetTicks64();
        status = ff_crowd_step(crowd, (float)SDL_min(ms - last_ms, 100) / 1000);
        last_ms = ms;
        draw(renderer, grid, crowd);
    }
    if (status != FF_OK)
        fprintf(stderr, "The crowd stopped: %s\n", ff_status_text(status));
    ff_crowd_destroy(crowd);
    ff_grid_destroy(grid);
    SDL_DestroyRenderer(renderer);
    SDL_DestroyWindow(window);
    SDL_Quit();
    return status != FF_OK;
}
