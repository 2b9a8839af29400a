#include "app/interface_scale.h"

#include "app/loading.h"
#include "app/state/screen_stack.h"

/* Units across. The first is what theme_scale leaves; on an upright phone it makes small print. */
#define WIDE 760.0F
#define NARROW 520.0F

static bool fits_narrow(const App *app)
{
    return loading_is_under_way(app) ||
           (screens_top(app) != SCREEN_KEYS && screens_top(app) != SCREEN_BUTTONS);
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
