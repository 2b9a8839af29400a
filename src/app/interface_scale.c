#include "app/interface_scale.h"

/* Units across. The first is what theme_scale leaves; on an upright phone it makes small print. */
#define WIDE 760.0F
#define NARROW 520.0F

float interface_scale(const App *app, const Canvas *canvas)
{
    const float density = app->input.pixels_per_point.y;
    const float setting = (float)app->store.settings.ui_scale / 100;
    const float height = (float)canvas->height / density;
    float width = (float)canvas->width / density;
    if (width < height && width < WIDE)
        width = fminf(width * WIDE / NARROW, WIDE);
    return density * theme_scale((int)lroundf(width), (int)lroundf(height), setting);
}
