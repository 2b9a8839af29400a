#include "view/view.h"

#include <stdlib.h>

#include "view/hud/banner.h"
#include "view/hud/build_bar.h"
#include "view/hud/explainer.h"
#include "view/hud/hud.h"
#include "view/hud/minimap.h"
#include "view/hud/objective.h"
#include "view/hud/readouts.h"
#include "view/hud/threats.h"
#include "view/hud/timings.h"
#include "view/level_drawing.h"

#define LONGEST_FRAME 0.1F /* seconds; after a stall, effects go on from where they were */

struct View {
    Fonts *fonts;
    float clock;
    LevelDrawing level;
    Minimap minimap;
    Banner banner;
    BuildBar build_bar;
    ViewCards cards;
};

View *view_create(Fonts *fonts)
{
    View *view = calloc(1, sizeof *view);
    if (view) {
        view->fonts = fonts;
        view_reset(view);
    }
    return view;
}

void view_destroy(View *view)
{
    if (!view)
        return;
    level_drawing_free(&view->level);
    minimap_free(&view->minimap);
    free(view);
}

void view_reset(View *view)
{
    level_drawing_reset(&view->level);
    minimap_free(&view->minimap);
    view->clock = 0;
    view->banner = (Banner){0};
    view->build_bar = (BuildBar){0};
}

void view_observe(View *view, const World *world)
{
    for (int i = 0; i < world->events.count; i++) {
        level_drawing_observe(&view->level, world, &world->events.items[i]);
        banner_observe(&view->banner, world, &world->events.items[i]);
    }
}

ViewCards view_cards(const View *view)
{
    return view->cards;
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
    frame.clock = view->clock = fmodf(view->clock + frame.game_seconds, 3600);
    frame.open = routes_field(&world->routes, frame.kind, ROUTE_OPEN);
    frame.siege = routes_field(&world->routes, frame.kind, ROUTE_SIEGE);
    frame.origin =
        vec_add(camera_origin(camera), effects_advance(&view->level.transient.effects, &frame));
    return frame_clipped(&frame, canvas);
}

static void draw_interface(View *view, const Frame *frame)
{
    const ViewOptions *options = frame->options;
    view->cards = (ViewCards){.timings = timings_panel(frame), .minimap = minimap_panel(frame)};
    if (options->hud) {
        effects_draw_hurt(&view->level.transient.effects, frame);
        threats_draw(frame);
        minimap_draw(&view->minimap, frame);
        hud_draw(frame);
        objective_draw(&view->level.transient.places, frame);
        if (options->build_bar)
            build_bar_draw(&view->build_bar, frame);
        if (options->overlays)
            view->cards.legend =
                readouts_draw_legend(frame, &view->level.samples, &view->level.heat);
    }
    banner_draw(&view->banner, frame);
    if (options->timings)
        timings_draw(frame);
    if (explainer_wanted(frame))
        view->cards.explainer = explainer_draw(frame);
}

void view_draw(View *view, const Canvas *canvas, const World *world, const Camera *camera,
               const ViewOptions *options)
{
    const Frame frame = begin_frame(view, canvas, world, camera, options);
    /* The HUD's bars are opaque. */
    const Insets bars = options->hud ? view_hud_insets(world, frame.ui.scale) : (Insets){0};
    const Canvas uncovered =
        canvas_clipped(canvas, (Box){0, bars.top, (float)canvas->width,
                                     (float)canvas->height - bars.top - bars.bottom});
    const Frame level = frame_clipped(&frame, &uncovered);
    level_drawing_draw(&view->level, &level);
    draw_interface(view, &frame);
}
