#include "view/overlays/tiles.h"

#include "draw/easing.h"
#include "view/terrain/surface.h"

#define CHANGED 0xFF8FDCFFU

Colour tiles_cost_tint(uint8_t cost)
{
    if (cost == FF_COST_IMPASSABLE)
        return 0x1CB8C8E0U;
    if (cost == FF_COST_GROUND)
        return 0x0E8FB8E0U;
    const float dearness = clamp_float(log2f(cost) / 4, 0, 1);
    return colour_fade(colour_mix(0xFFFFD666U, 0xFFFF6A2BU, dearness), 0.2F + 0.5F * dearness);
}

void tiles_draw_one(const Frame *frame, Box box, Colour fill, Colour edge)
{
    if (frame->scale < 12) {
        canvas_rect(frame->canvas, box, fill);
        return;
    }
    const float gap = roundf(0.02F * frame->scale);
    const Box tile = {box.x + gap + 1, box.y + gap + 1, box.w - 2 * gap - 1, box.h - 2 * gap - 1};
    canvas_box(frame->canvas, tile, 0.13F * frame->scale, fill);
    canvas_outline(frame->canvas, tile, 0.13F * frame->scale, fmaxf(gap, 1), edge);
}

/* A tile quiets the texture behind its number, but lets the heat map through. */
static void draw_cost_tile(const Frame *frame, Box box, Terrain terrain, uint8_t cost, Colour tint)
{
    if (surface_is_built_on(terrain) && terrain != TERRAIN_WALL && cost == FF_COST_IMPASSABLE)
        return; /* it shows through, and would be lost on a tile of its own colour */
    if (cost == FF_COST_IMPASSABLE && terrain_walkable(terrain)) {
        tiles_draw_one(frame, box, colour_fade(COLOUR_BACKDROP, 0.6F),
                       COLOUR_EDGE); /* too narrow */
    } else if (cost == FF_COST_IMPASSABLE) {
        tiles_draw_one(frame, box, colour_fade(surface_colour(terrain), 0.75F), tint);
        surface_set_footing(frame->canvas, box, FOOTING_NONE);
    } else if (cost == FF_COST_GROUND) {
        tiles_draw_one(frame, box, tint, 0);
    } else {
        const Colour solid = colour_fade(colour_over(COLOUR_RAISED, tint, 255), 0.8F);
        tiles_draw_one(frame, box,
                       frame_shows(frame, OVERLAY_INTEGRATION) ? colour_light(tint, -0.5F) : solid,
                       colour_fade(tint | COLOUR_BLACK, 0.6F));
    }
}

static void draw_tint(const Reading *reading, const Frame *frame, Cell place, Colour tint)
{
    const Sample *sample = reading_at(reading, place.x, place.y);
    const Cell cell = {place.x * reading->stride, place.y * reading->stride};
    const Terrain terrain = board_terrain(&frame->world->board, cell);
    if (terrain == TERRAIN_VOID)
        return;
    const Box box = reading_box(reading, frame, place.x, place.y);
    if (tint)
        draw_cost_tile(frame, box, terrain, sample->parts.terrain, tint);
    const float light = ease_smooth(sample->lit) * (frame->options->calm ? 0.5F : 1);
    if (light > 0)
        tiles_draw_one(frame, box, colour_fade(CHANGED, 0.2F * light),
                       colour_fade(CHANGED, 0.45F * light));
}

void tiles_draw_tints(const FieldSamples *samples, const Frame *frame)
{
    const Reading *reading = &samples->now;
    const bool costs = frame_shows(frame, OVERLAY_COST);
    if (!costs && samples->lit_seconds <= 0)
        return;
    /* The heat map needs plain ground to itself, and squares of cells would blur the terrain. */
    const bool only_dear = frame_shows(frame, OVERLAY_INTEGRATION) || reading->stride > 1;
    const Area area = reading_in_clip(reading, frame, 1);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            const Sample *sample = reading_at(reading, x, y);
            const uint8_t cost = sample->parts.terrain;
            const bool tinted =
                costs && !(only_dear && (cost == FF_COST_GROUND || cost == FF_COST_IMPASSABLE));
            if (tinted || sample->lit > 0)
                draw_tint(reading, frame, (Cell){x, y}, tinted ? tiles_cost_tint(cost) : 0);
        }
    }
}

Colour tiles_extra_tint(Extra extra, int cost)
{
    return colour_fade(colour_light(EXTRA_LOOKS[extra].colour, -0.3F),
                       fminf(0.3F + 0.13F * log2f((float)cost), 0.72F));
}

void tiles_draw_extras(const Reading *reading, const Frame *frame)
{
    /* On rough ground it leaves a rim, in which the terrain's own tint shows. */
    const float rim = frame->scale < 12 ? 0 : roundf(0.1F * frame->scale);
    const Area area = reading_in_clip(reading, frame, 1);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            const Sample *sample = reading_at(reading, x, y);
            if (sample->cost == sample->parts.terrain)
                continue;
            const Extra extra = cost_parts_largest(&sample->parts);
            tiles_draw_one(frame,
                           box_inset(reading_box(reading, frame, x, y),
                                     sample->parts.terrain > FF_COST_GROUND ? rim : 0),
                           tiles_extra_tint(extra, sample->cost - sample->parts.terrain),
                           colour_fade(EXTRA_LOOKS[extra].colour, 0.85F));
        }
    }
}
