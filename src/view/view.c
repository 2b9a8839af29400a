#include "view/view.h"

#include <stdlib.h>
#include <string.h>

#include "view/entities/actors.h"
#include "view/entities/effects.h"
#include "view/entities/horde_drawing.h"
#include "view/entities/landmarks.h"
#include "view/entities/machines.h"
#include "view/entities/powers.h"
#include "view/hud/banner.h"
#include "view/hud/build_bar.h"
#include "view/hud/explainer.h"
#include "view/hud/hud.h"
#include "view/hud/minimap.h"
#include "view/hud/objective.h"
#include "view/hud/readouts.h"
#include "view/hud/threats.h"
#include "view/hud/timings.h"
#include "view/overlays/breaches.h"
#include "view/overlays/cursor.h"
#include "view/overlays/density.h"
#include "view/overlays/heat_drawing.h"
#include "view/overlays/marks.h"
#include "view/overlays/orders.h"
#include "view/overlays/route_lights.h"
#include "view/overlays/streamlines.h"
#include "view/overlays/tiles.h"
#include "view/overlays/traces.h"
#include "view/terrain/danger_drawing.h"
#include "view/terrain/wall_drawing.h"

#define LONGEST_FRAME 0.1F /* seconds; after a stall, effects go on from where they were */

/* What belongs to one world and owns no memory. */
typedef struct {
    float clock;
    WallDrawing walls;
    MachineDrawing machines;
    Breaches breaches;
    Effects effects;
    Banner banner;
    BuildBar build_bar;
    Motes streamlines, current;
    Trails trails;
    Places places;
} TransientEffects;

struct View {
    Fonts *fonts;
    Ground ground;
    FieldSamples samples;
    Heat heat;
    Arrows arrows;
    Density density;
    Cursor cursor;
    HordeDrawing horde;
    Minimap minimap;
    OrderPreview order_preview;
    TransientEffects transient;
};

View *view_create(Fonts *fonts)
{
    View *view = calloc(1, sizeof *view);
    if (view) {
        view->fonts = fonts;
        heat_init(&view->heat);
    }
    return view;
}

void view_destroy(View *view)
{
    if (!view)
        return;
    ground_free(&view->ground);
    field_samples_free(&view->samples);
    orders_forget(&view->order_preview);
    arrows_free(&view->arrows);
    density_free(&view->density);
    cursor_free(&view->cursor);
    horde_drawing_free(&view->horde);
    minimap_free(&view->minimap);
    free(view);
}

void view_reset(View *view)
{
    ground_forget(&view->ground);
    field_samples_forget(&view->samples);
    orders_forget(&view->order_preview);
    heat_init(&view->heat);
    minimap_free(&view->minimap);
    cursor_free(&view->cursor);
    view->horde.fury_seen = false;
    memset(&view->transient, 0, sizeof view->transient);
}

void view_observe(View *view, const World *world)
{
    for (int i = 0; i < world->events.count; i++) {
        const Event *event = &world->events.items[i];
        effects_start(&view->transient.effects, &view->ground, &view->transient.walls, world,
                      event);
        places_observe(&view->transient.places, event);
        banner_observe(&view->transient.banner, world, event);
        wall_drawing_observe(&view->transient.walls, event);
        machines_observe(&view->transient.machines, event);
        view->horde.fury_seen |= event->type == EVENT_ENEMY_ENRAGED;
    }
}

Insets view_hud_insets(const World *world, float ui_scale)
{
    Insets insets = hud_insets(ui_scale);
    insets.top += objective_height(world, ui_scale);
    return insets;
}

Vec2 view_focus(const World *world, float lag)
{
    return world_has_player(world) ? frame_player_place(world, lag) : cell_centre(world->start);
}

static Kind shown_kind(const World *world, Kind asked)
{
    if (world->setup.mode == MODE_SQUADS)
        return asked == KIND_BLUE ? KIND_BLUE : KIND_RED;
    return world_has_player(world) && world_has_enemy_kind(world, asked) ? asked : KIND_SWARMER;
}

static Frame begin_frame(View *view, const Canvas *canvas, const World *world, const Camera *camera,
                         const ViewOptions *options)
{
    const float ui_scale =
        options->ui_scale > 0 ? options->ui_scale : theme_scale(canvas->width, canvas->height, 1);
    Frame frame = {.canvas = canvas,
                   .ui = {canvas, view->fonts, ui_scale},
                   .world = world,
                   .camera = camera,
                   .options = options,
                   .scale = camera->scale,
                   .seconds = clamp_float(options->seconds, 0, LONGEST_FRAME),
                   .kind = shown_kind(world, options->kind)};
    frame.game_seconds = options->frozen ? 0 : frame.seconds;
    frame.clock = view->transient.clock = fmodf(view->transient.clock + frame.game_seconds, 3600);
    frame.open = routes_field(&world->routes, frame.kind, ROUTE_OPEN);
    frame.siege = routes_field(&world->routes, frame.kind, ROUTE_SIEGE);
    frame.origin =
        vec_add(camera_origin(camera), effects_advance(&view->transient.effects, &frame));
    return frame_clipped(&frame, canvas);
}

/* All that the floor needs and that must not be done once for each band. */
static void update_floor(View *view, const Frame *frame)
{
    TransientEffects *transient = &view->transient;
    ground_update(&view->ground, frame);
    route_lights_fade(&view->samples, frame->seconds);
    if (field_samples_update(&view->samples, frame))
        route_lights_carry(&view->samples);
    if (frame_shows(frame, OVERLAY_INTEGRATION))
        heat_follow(&view->heat, &view->samples, frame);
    if (frame_shows(frame, OVERLAY_ARROWS))
        marks_prepare_arrows(&view->arrows, &view->samples.now, frame);
    streamlines_advance_current(&transient->current, frame);
    streamlines_advance(&transient->streamlines, frame);
    wall_drawing_advance(&transient->walls, frame);
    machines_advance(&transient->machines, frame);
}

static bool shows_gate_routes(const Frame *frame)
{
    return frame->world->waves.breather_ticks > 0;
}

static void draw_arrows(const void *context, const Frame *band)
{
    const View *view = context;
    if (frame_shows(band, OVERLAY_ARROWS))
        arrows_draw(&view->arrows, &view->samples.now, band);
}

/* The layers that touch most pixels, one after another while the band is in the cache. */
static void draw_floor(const void *context, const Frame *band)
{
    const View *view = context;
    const TransientEffects *transient = &view->transient;
    ground_draw(&view->ground, band);
    if (frame_shows(band, OVERLAY_INTEGRATION))
        heat_drawing_draw(&view->heat, &view->samples.now, band);
    if (!frame_shows(band, OVERLAY_COST))
        danger_drawing_draw(band);
    machines_draw_jets(band);
    tiles_draw_tints(&view->samples, band);
    streamlines_draw(&transient->current, band);
    streamlines_draw(&transient->streamlines, band);
    wall_drawing_draw(&transient->walls, band);
    machines_draw(&transient->machines, &transient->walls, band);
    if (!shows_gate_routes(band))
        draw_arrows(view, band);
}

static void draw_glowing(const void *context, const Frame *band)
{
    (void)context;
    landmarks_draw_gates(band);
    actors_draw_low(band);
}

static void draw_tiles_over_horde(const void *context, const Frame *band)
{
    const View *view = context;
    if (frame_shows(band, OVERLAY_DENSITY))
        density_draw_tiles(&view->density, &view->samples.now, band);
    if (frame_shows(band, OVERLAY_COST))
        tiles_draw_extras(&view->samples.now, band);
}

static void draw_over_horde(View *view, const Frame *frame)
{
    const Reading *reading = &view->samples.now;
    const bool density = frame_shows(frame, OVERLAY_DENSITY);
    if (!density && !frame_shows(frame, OVERLAY_COST))
        return;
    if (density)
        density_count(&view->density, reading, &frame->world->horde);
    frame_draw_in_bands(frame, draw_tiles_over_horde, view);
    if (density)
        density_draw_numbers(&view->density, reading, frame);
    marks_draw_extra_costs(reading, frame);
}

/* From the ground up. */
static void draw_level(View *view, const Frame *frame)
{
    const ViewOptions *options = frame->options;
    TransientEffects *transient = &view->transient;
    update_floor(view, frame);
    frame_draw_in_bands(frame, draw_floor, view);
    /* A route may be too long to follow for each band, and it goes under the arrows. */
    if (shows_gate_routes(frame)) {
        traces_draw_gates(frame);
        frame_draw_in_bands(frame, draw_arrows, view);
    }
    marks_draw_numbers(&view->samples.now, frame);
    landmarks_draw_keep_reach(frame);
    places_draw_low(&transient->places, frame);
    frame_draw_in_bands(frame, draw_glowing, NULL);
    streamlines_draw_trails(&transient->trails, frame);
    orders_draw_low(&view->order_preview, frame);
    horde_drawing_draw(&view->horde, frame);
    draw_over_horde(view, frame);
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
    cursor_draw(&view->cursor, frame, transient->effects.refusal);
    particles_draw(&transient->effects.particles, frame);
    actors_draw_high(frame);
}

static void draw_interface(View *view, const Frame *frame)
{
    const ViewOptions *options = frame->options;
    if (options->hud) {
        effects_draw_hurt(&view->transient.effects, frame);
        threats_draw(frame);
        minimap_draw(&view->minimap, frame);
        hud_draw(frame);
        objective_draw(&view->transient.places, frame);
        if (options->build_bar)
            build_bar_draw(&view->transient.build_bar, frame);
        if (options->overlays)
            readouts_draw_legend(frame, &view->samples, &view->heat);
    }
    banner_draw(&view->transient.banner, frame);
    if (options->timings)
        timings_draw(frame);
    if (explainer_wanted(frame))
        explainer_draw(frame);
}

void view_draw(View *view, const Canvas *canvas, const World *world, const Camera *camera,
               const ViewOptions *options)
{
    const Frame frame = begin_frame(view, canvas, world, camera, options);
    /* The HUD's bars are opaque. */
    const Insets bars = options->hud ? hud_insets(frame.ui.scale) : (Insets){0};
    const Canvas uncovered =
        canvas_clipped(canvas, (Box){0, bars.top, (float)canvas->width,
                                     (float)canvas->height - bars.top - bars.bottom});
    const Frame level = frame_clipped(&frame, &uncovered);
    draw_level(view, &level);
    draw_interface(view, &frame);
}
