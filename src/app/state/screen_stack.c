#include "app/state/screen_stack.h"

Screen screens_top(const App *app)
{
    return app->layers[app->depth - 1].screen;
}

Layer *screens_layer(App *app)
{
    return &app->layers[app->depth - 1];
}

static void change_hands(App *app)
{
    input_consume(&app->input);
    app->gui.dragging = GUI_NOTHING;
    app->menu.awaiting_key = false;
}

void screens_open(App *app, Screen screen)
{
    if (app->depth == LAYERS_MAX)
        return;
    app->layers[app->depth++] = (Layer){.screen = screen};
    change_hands(app);
}

void screens_close(App *app)
{
    app->depth = max_int(1, app->depth - 1);
    change_hands(app);
}

void screens_reset(App *app, Screen only)
{
    app->depth = 0;
    screens_open(app, only);
}
