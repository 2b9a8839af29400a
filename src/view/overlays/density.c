#include "view/overlays/density.h"

#include <stdlib.h>
#include <string.h>

#include "view/overlays/marks.h"
#include "view/overlays/tiles.h"

#define NUMBERS_FROM 23.0F /* pixels to a cell, at a UI scale of 1 */

void density_free(Density *density)
{
    free(density->counts);
    *density = (Density){0};
}

/* Ever lighter, and clear of the horde's own pink. */
Colour density_colour(float density)
{
    static const Colour STOPS[] = {0xFF23307EU, 0xFF1F7FC4U, 0xFF35CDB8U, 0xFFE4EE6AU, 0xFFFFFDF0U};
    enum { LAST = sizeof STOPS / sizeof *STOPS - 1 };
    const float place = clamp_float(density / DENSITY_FULL, 0, 1) * LAST;
    const int stop = min_int((int)place, LAST - 1);
    return colour_mix(STOPS[stop], STOPS[stop + 1], place - (float)stop);
}

static int *count_at(const Density *density, const Reading *reading, int x, int y)
{
    const Sample *sample = reading_at(reading, x, y);
    return sample ? &density->counts[sample - reading->samples] : NULL;
}

void density_count(Density *density, const Reading *reading, const Horde *horde)
{
    const size_t size = (size_t)reading_count(reading);
    if (size > density->capacity) {
        free(density->counts);
        density->counts = malloc(size * sizeof *density->counts);
        density->capacity = density->counts ? size : 0;
    }
    if (!density->counts)
        return;
    memset(density->counts, 0, size * sizeof *density->counts);
    const Area area = reading->area;
    const float per_cell = 1 / (float)reading->stride;
    for (int i = 0; i < horde->count; i++) {
        /* From the middle of the cell, so that rounding cannot put it in the next sample. */
        const Vec2 place = vec_scale(cell_centre(cell_at(horde_position(horde, i))), per_cell);
        const int x = (int)place.x;
        const int y = (int)place.y;
        if (area_contains(area, x, y))
            density->counts[(y - area.top) * (area.right - area.left) + (x - area.left)]++;
    }
}

static float density_at(const Density *density, const Reading *reading, int x, int y)
{
    const int reach = reading->stride == 1;
    const int side = (2 * reach + 1) * reading->stride;
    int sum = 0;
    for (int dy = -reach; dy <= reach; dy++) {
        for (int dx = -reach; dx <= reach; dx++) {
            const int *count = count_at(density, reading, x + dx, y + dy);
            sum += count ? *count : 0;
        }
    }
    return (float)sum / (float)(side * side);
}

static void draw_number(const Frame *frame, Box box, float value)
{
    const TextStyle style = {0.38F * frame->scale, WEIGHT_MEDIUM,
                             value > 0.4F * DENSITY_FULL ? COLOUR_BACKDROP : COLOUR_TEXT,
                             ALIGN_CENTRE, 0};
    char text[NUMBER_SIZE];
    text_draw(frame->canvas, frame->ui.fonts, style, box_centre(box),
              marks_format(text, value, 10));
}

/* 0 where there is no tile. */
static float density_shown(const Density *density, const Reading *reading, int x, int y)
{
    if (!terrain_walkable(reading_at(reading, x, y)->terrain) &&
        *count_at(density, reading, x, y) == 0)
        return 0;
    return density_at(density, reading, x, y);
}

void density_draw_tiles(const Density *density, const Reading *reading, const Frame *frame)
{
    const Area area = reading_in_clip(reading, frame, 1);
    for (int y = area.top; y < area.bottom && density->counts; y++) {
        for (int x = area.left; x < area.right; x++) {
            const float value = density_shown(density, reading, x, y);
            if (value > 0)
                tiles_draw_one(frame, reading_box(reading, frame, x, y),
                               colour_fade(density_colour(value), min_float(0.35F + value, 0.88F)),
                               0);
        }
    }
}

void density_draw_numbers(const Density *density, const Reading *reading, const Frame *frame)
{
    if (!density->counts || frame->scale < NUMBERS_FROM * frame->ui.scale ||
        marks_show_numbers(frame))
        return;
    for (int y = reading->area.top; y < reading->area.bottom; y++) {
        for (int x = reading->area.left; x < reading->area.right; x++) {
            const float value = density_shown(density, reading, x, y);
            if (value > 0.25F)
                draw_number(frame, reading_box(reading, frame, x, y), value);
        }
    }
}
