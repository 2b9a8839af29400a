/* A frame is larger than the processor's cache, so the layers that touch most pixels are drawn in
 * bands, each band through as many of them as can be. Text, and whatever must see the whole level,
 * is drawn between such passes. In ordinary play there is just one. */
#include "view/level_drawing.h"

#include <string.h>

#include "view/entities/actors.h"
#include "view/entities/landmarks.h"
#include "view/entities/powers.h"
#include "view/hud/explainer.h"
#include "view/overlays/heat_drawing.h"
#include "view/overlays/marks.h"
#include "view/overlays/route_lights.h"
#include "view/overlays/tiles.h"
#include "view/overlays/traces.h"
#include "view/terrain/danger_drawing.h"

void level_drawing_free(LevelDrawing *drawing)
{
    ground_free(&drawing->ground);
    field_samples_free(&drawing->samples);
    orders_forget(&drawing->order_preview);
    arrows_free(&drawing->arrows);
    density_free(&drawing->density);
    cursor_free(&drawing->cursor);
    spike_sprites_free(&drawing->spikes);
    horde_drawing_free(&drawing->horde);
}

void level_drawing_reset(LevelDrawing *drawing)
{
    ground_forget(&drawing->ground);
    field_samples_forget(&drawing->samples);
    orders_forget(&drawing->order_preview);
    heat_init(&drawing->heat);
    cursor_free(&drawing->cursor);
    drawing->horde.fury_seen = false;
    memset(&drawing->transient, 0, sizeof drawing->transient);
}

void level_drawing_observe(LevelDrawing *drawing, const World *world, const Event *event)
{
    TransientEffects *transient = &drawing->transient;
    effects_start(&transient->effects, &drawing->ground, &transient->walls, world, event);
    places_observe(&transient->places, event);
    wall_drawing_observe(&transient->walls, event);
    machines_observe(&transient->machines, event);
    drawing->horde.fury_seen |= event->type == EVENT_ENEMY_ENRAGED;
}

/* All that the bands read. */
static void update(LevelDrawing *drawing, const Frame *frame)
{
    TransientEffects *transient = &drawing->transient;
    FieldSamples *samples = &drawing->samples;
    ground_update(&drawing->ground, frame);
    route_lights_fade(samples, frame->seconds);
    if (field_samples_update(samples, frame))
        route_lights_carry(samples);
    if (frame_shows(frame, OVERLAY_INTEGRATION))
        heat_follow(&drawing->heat, samples, frame);
    if (frame_shows(frame, OVERLAY_ARROWS))
        marks_prepare_arrows(&drawing->arrows, &samples->now, frame);
    if (frame_shows(frame, OVERLAY_DENSITY))
        density_count(&drawing->density, &samples->now, &frame->world->horde);
    streamlines_advance_current(&transient->current, frame);
    streamlines_advance(&transient->streamlines, frame);
    wall_drawing_advance(&transient->walls, frame);
    spike_sprites_prepare(&drawing->spikes, frame);
    machines_advance(&transient->machines, frame);
    places_advance(&transient->places, frame->seconds);
    horde_drawing_update(&drawing->horde, frame);
}

static void draw_floor(const LevelDrawing *drawing, const Frame *band)
{
    const TransientEffects *transient = &drawing->transient;
    ground_draw(&drawing->ground, band);
    if (frame_shows(band, OVERLAY_INTEGRATION))
        heat_drawing_draw(&drawing->heat, &drawing->samples.now, band);
    if (!frame_shows(band, OVERLAY_COST))
        danger_drawing_draw(band);
    machines_draw_jets(band);
    tiles_draw_tints(&drawing->samples, band);
    streamlines_draw(&transient->current, band);
    streamlines_draw(&transient->streamlines, band);
    wall_drawing_draw(&transient->walls, &drawing->spikes, band);
    machines_draw(&transient->machines, &transient->walls, band);
}

static void draw_arrows(const LevelDrawing *drawing, const Frame *band)
{
    if (frame_shows(band, OVERLAY_ARROWS))
        arrows_draw(&drawing->arrows, &drawing->samples.now, band);
}

static void draw_markers(const LevelDrawing *drawing, const Frame *band)
{
    landmarks_draw_gates(band);
    places_draw_low(&drawing->transient.places, band);
    actors_draw_low(band);
}

static void draw_horde(const LevelDrawing *drawing, const Frame *band)
{
    horde_drawing_draw(&drawing->horde, band);
    if (frame_shows(band, OVERLAY_DENSITY))
        density_draw_tiles(&drawing->density, &drawing->samples.now, band);
    if (frame_shows(band, OVERLAY_COST))
        tiles_draw_extras(&drawing->samples.now, band);
}

typedef enum { TIER_FLOOR, TIER_ARROWS, TIER_MARKERS, TIER_HORDE, TIER_COUNT } Tier;

/* The tiers from `first` up to, but not including, `end`. */
typedef struct {
    const LevelDrawing *drawing;
    Tier first, end;
} Pass;

static void draw_band(const void *context, const Frame *band)
{
    static void (*const DRAW[TIER_COUNT])(const LevelDrawing *, const Frame *) = {
        draw_floor, draw_arrows, draw_markers, draw_horde};
    const Pass *pass = context;
    for (Tier tier = pass->first; tier < pass->end; tier++)
        DRAW[tier](pass->drawing, band);
}

/* Draws the tiers below this one that the last pass left. */
static void draw_below(Pass *pass, const Frame *frame, Tier tier)
{
    *pass = (Pass){pass->drawing, pass->end, tier};
    frame_draw_in_bands(frame, draw_band, pass);
}

static void draw_up_to_horde(LevelDrawing *drawing, const Frame *frame)
{
    const World *world = frame->world;
    const Reading *reading = &drawing->samples.now;
    Pass pass = {.drawing = drawing};
    if (world->waves.breather_ticks > 0) {
        draw_below(&pass, frame, TIER_ARROWS);
        traces_draw_gates(frame);
    }
    if (marks_show_numbers(frame)) {
        draw_below(&pass, frame, TIER_MARKERS);
        marks_draw_numbers(reading, frame);
    }
    if (world->setup.mode == MODE_SQUADS || world_is_adrift(world)) {
        draw_below(&pass, frame, TIER_HORDE);
        landmarks_draw_keep_reach(frame);
        streamlines_draw_trails(&drawing->transient.trails, frame);
        orders_draw_low(&drawing->order_preview, frame);
    }
    draw_below(&pass, frame, TIER_COUNT);
    if (frame_shows(frame, OVERLAY_DENSITY))
        density_draw_numbers(&drawing->density, reading, frame);
    marks_draw_extra_costs(reading, frame);
}

void level_drawing_draw(LevelDrawing *drawing, const Frame *frame)
{
    const ViewOptions *options = frame->options;
    TransientEffects *transient = &drawing->transient;
    update(drawing, frame);
    draw_up_to_horde(drawing, frame);
    machines_draw_calls(frame);
    powers_draw(frame);
    breaches_update(&transient->breaches, frame->world);
    breaches_draw(&transient->breaches, frame);
    orders_draw_high(frame);
    places_draw_high(&transient->places, frame);
    if (options->tracing)
        traces_draw_route(frame, options->trace);
    if (explainer_wanted(frame))
        traces_draw_route(frame, options->pointer);
    landmarks_draw_high(frame);
    cursor_draw(&drawing->cursor, frame, transient->effects.refusal);
    particles_draw(&transient->effects.particles, frame);
    actors_draw_high(frame);
}
