/* Each pixel is the mean of four places in it, and rock has just enough relief
 * to stand up from the ground. */
#include "view/terrain/landscape_flat.h"

enum { STRIP = 128 }; /* columns of pixels at a time */

#define RELIEF_FROM 1.5F /* pixels to a cell */
#define RELIEF 0.3F      /* cells, but at least a pixel */

/* A quarter of each terrain's pixel, so that four add up with no carry. */
static void list_quarters(const Landscape *landscape, uint32_t quarters[TERRAIN_COUNT])
{
    /* With no rim to mark its edge, ground must be lighter to stand out from the void. */
    const Colour ground = colour_mix(surface_ground_colour(landscape), surface_colour(TERRAIN_ROCK),
                                     0.2F * (1 - landscape->scale / LANDSCAPE_DETAIL));
    for (Terrain terrain = 0; terrain < TERRAIN_COUNT; terrain++) {
        const bool plain = terrain == TERRAIN_GROUND || terrain == TERRAIN_START;
        const Colour colour = plain ? ground : surface_colour(terrain);
        const uint32_t footing = terrain == TERRAIN_WATER ? FOOTING_WATER
                                 : terrain_walkable(terrain) || terrain_is_barrier(terrain)
                                     ? FOOTING_LAND
                                     : FOOTING_NONE;
        quarters[terrain] = ((colour & 0xFFFFFF) | footing << 24) >> 2 & 0x3F3F3F3F;
    }
}

static int cell_under(float pixel, float origin, float scale)
{
    return floor_int((pixel - origin) / scale);
}

/* NULL outside the level. */
static const uint8_t *row_under(const Landscape *landscape, float y)
{
    const Level *level = landscape->level;
    const Cell first = {0, cell_under(y, landscape->origin.y, landscape->scale)};
    return level_contains(level, first) ? level->cells + level_index(level, first) : NULL;
}

/* A column of -1 is outside the level. */
static inline Terrain terrain_along(const uint8_t *row, int column)
{
    return row && column >= 0 ? row[column] : TERRAIN_VOID;
}

static uint32_t with_relief(uint32_t pixel, bool above, bool here, bool below)
{
    const Colour black = pixel & 0xFF000000;
    if (here && !below)
        return colour_blend(pixel, black, 90);
    if (here && !above)
        return colour_blend(pixel, black | 0xFFFFFF, 26);
    return !here && above ? colour_blend(pixel, black, 100) : pixel;
}

static void paint_strip(const Canvas *canvas, const Landscape *landscape, int left, int width)
{
    uint32_t quarters[TERRAIN_COUNT];
    list_quarters(landscape, quarters);
    int columns[STRIP][2] = {0};
    for (int i = 0; i < 2 * width; i++) {
        const int column = cell_under((float)left + 0.25F + 0.5F * (float)i, landscape->origin.x,
                                      landscape->scale);
        columns[i / 2][i % 2] = column >= 0 && column < landscape->level->width ? column : -1;
    }
    const float relief = fmaxf(RELIEF * landscape->scale, 1);
    for (int y = canvas->clip.top; y < canvas->clip.bottom; y++) {
        uint32_t *pixels = canvas_row(canvas, y) + left;
        const uint8_t *upper = row_under(landscape, (float)y + 0.25F);
        const uint8_t *lower = row_under(landscape, (float)y + 0.75F);
        for (int i = 0; i < width; i++)
            pixels[i] = quarters[terrain_along(upper, columns[i][0])] +
                        quarters[terrain_along(upper, columns[i][1])] +
                        quarters[terrain_along(lower, columns[i][0])] +
                        quarters[terrain_along(lower, columns[i][1])] +
                        0x01010101; /* about what quartering lost */
        const uint8_t *above = row_under(landscape, (float)y + 0.25F - relief);
        const uint8_t *below = row_under(landscape, (float)y + 0.25F + relief);
        for (int i = 0; i < width && landscape->scale >= RELIEF_FROM && above != below; i++)
            pixels[i] = with_relief(pixels[i], terrain_along(above, columns[i][0]) == TERRAIN_ROCK,
                                    terrain_along(upper, columns[i][0]) == TERRAIN_ROCK,
                                    terrain_along(below, columns[i][0]) == TERRAIN_ROCK);
    }
}

void landscape_paint_flat(const Canvas *canvas, const Landscape *landscape)
{
    for (int left = canvas->clip.left; left < canvas->clip.right; left += STRIP)
        paint_strip(canvas, landscape, left, min_int(STRIP, canvas->clip.right - left));
}
