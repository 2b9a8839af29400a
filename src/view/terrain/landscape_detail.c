/* Terrain is shaded a patch at a time. A patch is the square between the centres of four cells, so
 * those four alone decide the edges in it. Each kind of terrain is a layer with a rounded,
 * slightly wandering outline. */
#include "view/terrain/landscape_detail.h"

#include "draw/easing.h"
#include "draw/noise.h"
#include "draw/pixel4.h"
#include "draw/theme.h"
#include "view/terrain/landscape_texture.h"

/* Corners go top left, top right, bottom left, bottom right; a set has a bit for each. */
enum { CORNERS = 4, ALL_CORNERS = 15 };

typedef struct {
    unsigned
        sets[LAYER_COUNT]; /* empty if the layer is absent; otherwise it runs under those above */
    float wander[CORNERS], mottle[CORNERS], roughness[CORNERS];
    Vec2 boulder[CORNERS]; /* the middle of each rock cell's boulder */
    Colour ground;
    float scale;
} Patch;

/* Four pixels of a patch. Positions are in cells from its middle. */
typedef struct {
    Pixel4Float x, wander, mottle;
    float y;
    Pixel4 colour, footing;
} Spot;

#define GROUND_LIGHT 0xFF8CC8E0U
#define MUD_WET 0xFF38271CU
#define MUD_BANK 0xFF664A31U
#define WATER 0xFF0F3A5CU
#define WATER_SHALLOW 0xFF1A6088U
#define WATER_FOAM 0xFF6FBBD9U
#define ROCK_DARK 0xFF202938U
#define ROCK_LIGHT 0xFF66778FU
#define SHADE 0xFF05080DU

static inline Pixel4Float pixel4_least(Pixel4Float a, Pixel4Float b)
{
    return a - pixel4_positive(a - b);
}

/* The distance past the edge of one corner's cell. */
static inline Pixel4Float past_corner(int corner, Pixel4Float x, float y, float radius)
{
    const Pixel4Float across = radius + (corner & 1 ? -x : x);
    const float down = radius + (corner & 2 ? -y : y);
    const Pixel4Float out = pixel4_positive(across);
    const Pixel4Float most = down + pixel4_positive(across - down);
    return pixel4_sqrt(out * out + (down > 0 ? down * down : 0)) - pixel4_positive(-most) - radius;
}

/* The distance past the edge of a set of cells, negative within. Two that touch only at a corner
 * are joined, as nothing can pass between them. */
static inline Pixel4Float past_set(unsigned set, Pixel4Float x, float y, float radius)
{
    switch (set) {
    case ALL_CORNERS:
        return pixel4_float(-1);
    case 1 | 2:
        return pixel4_float(y);
    case 4 | 8:
        return pixel4_float(-y);
    case 1 | 4:
        return x;
    case 2 | 8:
        return -x;
    case 1 | 8:
        return -pixel4_least(past_corner(1, x, y, radius), past_corner(2, x, y, radius));
    case 2 | 4:
        return -pixel4_least(past_corner(0, x, y, radius), past_corner(3, x, y, radius));
    default:
        if ((set & (set - 1)) == 0)
            return past_corner(__builtin_ctz(set), x, y, radius);
        return -past_corner(__builtin_ctz(~set), x, y, radius);
    }
}

/* How deep in a layer the place is that lies `down` from the spot. */
static inline Pixel4Float depth_in(const Patch *patch, Layer layer, const Spot *spot, float down)
{
    const float radius = layer >= LAYER_ROCK ? 0.34F : 0.5F;
    const float margin = layer >= LAYER_ROCK ? 0 : 0.02F; /* keeps it hidden under rock */
    return spot->wander - margin - past_set(patch->sets[layer], spot->x, spot->y + down, radius);
}

static inline Pixel4Float covered(const Patch *patch, Pixel4Float depth)
{
    return pixel4_saturate(depth * patch->scale + 0.5F);
}

static inline Pixel4 lay(Pixel4 under, Pixel4 colour, Pixel4Float share)
{
    return pixel4_blend(under, colour, pixel4_whole(share * 256));
}

static inline Pixel4 tint(Pixel4 under, Colour colour, Pixel4Float share)
{
    return lay(under, pixel4_of(colour), share);
}

/* A value given at the corners, part way down the left side and the right. */
static inline Vec2 down_the_sides(const float values[CORNERS], float down)
{
    return vec_lerp((Vec2){values[0], values[1]}, (Vec2){values[2], values[3]}, down);
}

static inline Pixel4Float between_sides(Vec2 sides, Pixel4Float across)
{
    return sides.x + (sides.y - sides.x) * across;
}

static void shade_rough(const Patch *patch, Spot *spot)
{
    const Pixel4Float level =
        between_sides(down_the_sides(patch->roughness, spot->y + 0.5F), spot->x + 0.5F);
    const Pixel4Float depth = depth_in(patch, LAYER_ROUGH, spot, 0);
    const Pixel4 gravel =
        tint(pixel4_of(COLOUR_ROUGH_LEAST), COLOUR_ROUGH_MOST, pixel4_saturate(level));
    spot->colour = lay(spot->colour,
                       tint(gravel, COLOUR_ROUGH_MOST, 0.6F * (1 - covered(patch, depth - 0.05F))),
                       covered(patch, depth));
}

static void shade_mud(const Patch *patch, Spot *spot)
{
    const Pixel4Float depth = depth_in(patch, LAYER_MUD, spot, 0);
    const Pixel4Float puddle = pixel4_least(depth - 0.24F, (spot->mottle - 0.42F) * 0.9F);
    Pixel4 mud = tint(pixel4_of(MUD_BANK), COLOUR_MUD, covered(patch, depth - 0.07F));
    mud = tint(mud, MUD_WET, covered(patch, puddle) * 0.75F);
    spot->colour = lay(spot->colour, mud, covered(patch, depth));
}

static void shade_water(const Patch *patch, Spot *spot)
{
    const Pixel4Float depth = depth_in(patch, LAYER_WATER, spot, 0);
    const Pixel4Float cover = covered(patch, depth);
    const Pixel4Float shallow = 0.5F * (1 - covered(patch, depth - 0.24F)) +
                                0.3F * pixel4_saturate(1 - depth * 2.6F) + 0.2F * spot->mottle;
    Pixel4 water = tint(pixel4_of(WATER), WATER_SHALLOW, shallow);
    water = tint(water, WATER_FOAM, 0.62F * (1 - covered(patch, depth - 0.05F)));
    spot->colour = lay(spot->colour, water, cover);
    spot->footing = tint(spot->footing, FOOTING_WATER, cover);
}

/* Each pixel belongs to the nearest boulder, whose rim catches light from the top left. */
static Pixel4 boulders(const Patch *patch, const Spot *spot)
{
    Pixel4Float nearest = pixel4_float(9);
    Pixel4Float second = nearest;
    Pixel4Float shade = {0};
    Pixel4Float slope = {0};
    for (int i = 0; i < CORNERS; i++) {
        const Pixel4Float dx = spot->x - patch->boulder[i].x;
        const float dy = spot->y - patch->boulder[i].y;
        const Pixel4Float squared = dx * dx + dy * dy;
        const Pixel4Int closer = squared < nearest;
        second = pixel4_least(second, nearest + pixel4_positive(squared - nearest));
        nearest = pixel4_least(nearest, squared);
        shade += (Pixel4Float)((Pixel4Int)(patch->mottle[i] - shade) & closer);
        slope += (Pixel4Float)((Pixel4Int)(0.6F * dx + dy - slope) & closer);
    }
    const Pixel4Float from_crack = (second - nearest) * 0.5F;
    const Pixel4Float bevel = 1 - covered(patch, from_crack - 0.1F);
    const Pixel4Float light = 0.3F + 0.24F * shade - slope * (0.1F + 0.26F * bevel);
    const Pixel4 rock = tint(pixel4_of(ROCK_DARK), ROCK_LIGHT, pixel4_saturate(light));
    return tint(rock, ROCK_DARK, 0.8F * (1 - covered(patch, from_crack - 0.018F)));
}

static void shade_rock(const Patch *patch, Spot *spot)
{
    if (patch->sets[LAYER_ROCK] == ALL_CORNERS) {
        spot->colour = boulders(patch, spot);
        spot->footing = pixel4_of(FOOTING_NONE);
        return;
    }
    const Pixel4Float depth = depth_in(patch, LAYER_ROCK, spot, 0);
    const Pixel4Float cover = covered(patch, depth);
    const Pixel4Float shadow =
        pixel4_saturate(depth_in(patch, LAYER_ROCK, spot, -0.14F) * 4 + 0.75F);
    spot->colour = tint(spot->colour, SHADE, 0.5F * shadow * shadow);
    if (cover[0] + cover[1] + cover[2] + cover[3] == 0)
        return;
    /* The top stands above the foot, which leaves a face on the side toward the viewer. */
    const Pixel4Float top = pixel4_least(depth, depth_in(patch, LAYER_ROCK, spot, 0.2F));
    const Pixel4 stone = boulders(patch, spot);
    const Pixel4 lit = tint(stone, ROCK_LIGHT, 0.75F * (1 - covered(patch, top - 0.045F)));
    const Pixel4 face = tint(stone, SHADE, pixel4_float(0.42F));
    spot->colour = lay(spot->colour, lay(face, lit, covered(patch, top)), cover);
    spot->footing = tint(spot->footing, FOOTING_NONE, cover);
}

static void shade_void(const Patch *patch, Spot *spot)
{
    const Pixel4Float depth = depth_in(patch, LAYER_VOID, spot, 0);
    const Pixel4Float cover = covered(patch, depth);
    const Pixel4Float cliff = 1 - covered(patch, depth_in(patch, LAYER_VOID, spot, -0.2F));
    spot->colour = tint(spot->colour, ROCK_LIGHT, 0.5F * covered(patch, depth + 0.045F));
    spot->colour =
        lay(spot->colour, tint(pixel4_of(COLOUR_BACKDROP), ROCK_DARK, 0.8F * cliff), cover);
    spot->footing = tint(spot->footing, FOOTING_NONE, cover);
}

/* The level's own border is kept straight. */
static bool is_inland(const Level *level, Cell cell)
{
    return cell.x > 0 && cell.y > 0 && cell.x < level->width - 1 && cell.y < level->height - 1;
}

/* `cell` is its top left one. */
static Patch read_patch(const Landscape *landscape, Cell cell)
{
    Patch patch = {.ground = surface_ground_colour(landscape), .scale = landscape->scale};
    for (int i = 0; i < CORNERS; i++) {
        const Cell corner = {cell.x + i % 2, cell.y + i / 2};
        const Terrain terrain = surface_at(landscape, corner);
        const uint64_t bits = noise_of(corner, 0).state;
        const Vec2 nudge = {(float)(bits >> 16 & 255) / 255 - 0.5F,
                            (float)(bits >> 24 & 255) / 255 - 0.5F};
        patch.sets[surface_layer(terrain)] |= 1U << i;
        patch.roughness[i] = surface_roughness(terrain);
        patch.wander[i] =
            is_inland(landscape->level, corner) ? ((float)(bits & 255) / 255 - 0.5F) * 0.2F : 0;
        patch.mottle[i] = (float)(bits >> 8 & 255) / 255;
        patch.boulder[i] =
            vec_step((Vec2){i & 1 ? 0.5F : -0.5F, i & 2 ? 0.5F : -0.5F}, nudge, 0.5F);
        if (terrain != TERRAIN_ROCK)
            patch.boulder[i].y = 3; /* too far to be anyone's nearest */
    }
    unsigned above = 0;
    for (int layer = LAYER_COUNT - 1; layer >= 0; layer--) {
        const unsigned own = patch.sets[layer];
        above |= own;
        patch.sets[layer] = own ? above : 0;
    }
    return patch;
}

/* 1 on the pixel that holds the edge between two cells. */
static inline Pixel4Float on_grid_line(Pixel4Float offset, float scale)
{
    return (Pixel4Float)((Pixel4Int)pixel4_float(1) & (pixel4_abs(offset * scale - 0.499F) < 0.5F));
}

static void paint_patch(const Canvas *canvas, const Landscape *landscape, Cell cell, Area area)
{
    const Patch patch = read_patch(landscape, cell);
    const float inverse = 1 / patch.scale;
    const Vec2 middle =
        vec_step(landscape->origin, (Vec2){(float)cell.x + 1, (float)cell.y + 1}, patch.scale);
    const float grid = 0.06F * clamp_float((patch.scale - LANDSCAPE_DETAIL) / 16, 0, 1);
    for (int y = area.top; y < area.bottom; y++) {
        Spot spot = {.y = ((float)y + 0.5F - middle.y) * inverse};
        const float down = ease_smooth(spot.y + 0.5F);
        const Vec2 wander = down_the_sides(patch.wander, down);
        const Vec2 mottle = down_the_sides(patch.mottle, down);
        const bool on_line = fabsf(spot.y * patch.scale - 0.499F) < 0.5F;
        uint32_t *row = canvas_row(canvas, y);
        for (int x = area.left; x < area.right; x += PIXEL4) {
            spot.x = (pixel4_centres(x) - middle.x) * inverse;
            const Pixel4Float t = pixel4_saturate(spot.x + 0.5F);
            const Pixel4Float across = t * t * (3 - 2 * t);
            const Pixel4Float line = on_line ? pixel4_float(1) : on_grid_line(spot.x, patch.scale);
            spot.wander = between_sides(wander, across);
            spot.mottle = between_sides(mottle, across);
            spot.footing = pixel4_of(FOOTING_LAND);
            spot.colour =
                tint(pixel4_of(patch.ground), GROUND_LIGHT, spot.mottle * 0.025F + line * grid);
            if (patch.sets[LAYER_ROUGH])
                shade_rough(&patch, &spot);
            if (patch.sets[LAYER_MUD])
                shade_mud(&patch, &spot);
            if (patch.sets[LAYER_WATER])
                shade_water(&patch, &spot);
            if (patch.sets[LAYER_ROCK])
                shade_rock(&patch, &spot);
            if (patch.sets[LAYER_VOID])
                shade_void(&patch, &spot);
            pixel4_store(row + x, area.right - x, (spot.colour & 0xFFFFFF) | spot.footing << 24);
        }
    }
}

/* The first pixel of the patches whose top left cell has this coordinate. */
static int patch_edge(float origin, float scale, int cell)
{
    return floor_int(origin) + floor_int(((float)cell + 0.5F) * scale + 0.5F);
}

void landscape_paint_in_detail(const Canvas *canvas, const Landscape *landscape)
{
    const Vec2 origin = landscape->origin;
    const float scale = landscape->scale;
    const Area clip = canvas->clip;
    const Cell first = {floor_int(((float)clip.left - origin.x) / scale) - 1,
                        floor_int(((float)clip.top - origin.y) / scale) - 1};
    Cell cell = first;
    for (; patch_edge(origin.y, scale, cell.y) < clip.bottom; cell.y++) {
        for (cell.x = first.x; patch_edge(origin.x, scale, cell.x) < clip.right; cell.x++) {
            const Area area = area_overlap(clip, (Area){patch_edge(origin.x, scale, cell.x),
                                                        patch_edge(origin.y, scale, cell.y),
                                                        patch_edge(origin.x, scale, cell.x + 1),
                                                        patch_edge(origin.y, scale, cell.y + 1)});
            if (!area_is_empty(area))
                paint_patch(canvas, landscape, cell, area);
        }
    }
    for (int y = first.y; y <= cell.y; y++)
        for (int x = first.x; x <= cell.x; x++)
            landscape_texture(canvas, landscape, (Cell){x, y});
}
