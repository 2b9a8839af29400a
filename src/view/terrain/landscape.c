#include "view/terrain/landscape.h"

#include <string.h>

#include "draw/theme.h"
#include "view/terrain/landscape_detail.h"
#include "view/terrain/landscape_flat.h"

void landscape_paint(const Canvas *canvas, const Landscape *landscape)
{
    const Level *level = landscape->level;
    const Box bounds = {landscape->origin.x, landscape->origin.y,
                        (float)level->width * landscape->scale,
                        (float)level->height * landscape->scale};
    Canvas inside = *canvas;
    inside.clip = canvas_touched(canvas, box_inset(bounds, -landscape->scale / 2));
    if (memcmp(&inside.clip, &canvas->clip, sizeof inside.clip) != 0)
        canvas_clear(canvas, COLOUR_BACKDROP & 0xFFFFFF);
    if (area_is_empty(inside.clip))
        return;
    if (landscape->scale < LANDSCAPE_DETAIL)
        landscape_paint_flat(&inside, landscape);
    else
        landscape_paint_in_detail(&inside, landscape);
}
