#include "app/interface_scale.h"

#include "app/loading.h"
#include "app/state/screen_stack.h"

/* Units across. The first is what theme_scale leaves; on an upright phone it makes small print. */
#define WIDE 760.0F
#define NARROW 520.0F

static bool fits_narrow(const App *app)
{
    if (loading_is_under_way(app))
        return true;
    const Role role = app->scene->role;
    switch (screens_top(app)) {
    case SCREEN_PLAY:
        return role != ROLE_EDITOR;
    case SCREEN_HELP:
    case SCREEN_KEYS:
    case SCREEN_BUTTONS:
        return false;
    default:
        return true;
    }
}

float interface_scale(const App *app, const Canvas *canvas)
{
    const float density = app->input.pixels_per_point.y;
    const float setting = (float)app->store.settings.ui_scale / 100;
    const float height = (float)canvas->height / density;
    float width = (float)canvas->width / density;
    if (width < height && width < WIDE && fits_narrow(app))
        width = fminf(width * WIDE / NARROW, WIDE);
    return density * theme_scale((int)lroundf(width), (int)lroundf(height), setting);
}
