#include "view/entities/places.h"

#include <stdio.h>

#include "game/mission/progress.h"
#include "view/shapes/mission_shapes.h"

#define ALARM_SECONDS 1.2F
#define LOW_HEALTH 0.35F

enum { DASHES = 18 };

void places_observe(Places *places, const Event *event)
{
    if (event->type == EVENT_PLACE_STRUCK)
        places->struck[event->detail] = 1;
}

bool place_matters(const World *world, int place)
{
    switch (world->setup.mission.places[place].role) {
    case PLACE_GUARD:
        return world->mission.health[place] > 0;
    case PLACE_STAGE:
        return place == mission_next_stage(world);
    case PLACE_EXIT:
        return true;
    default:
        return false;
    }
}

Colour place_alarm_colour(const Places *places, const Frame *frame, int place)
{
    return colour_mix(place_colour(frame->world->setup.mission.places[place].role), COLOUR_DANGER,
                      2 * places->struck[place]);
}

static bool is_taken(const World *world, int place)
{
    return world->setup.mission.places[place].role == PLACE_STAGE &&
           mission_place_share(world, place) >= 1;
}

static bool is_ruin(const World *world, int place)
{
    return world->setup.mission.places[place].role == PLACE_GUARD && !place_matters(world, place);
}

/* A stage that is to come is grey. */
static Colour colour_of(const Places *places, const Frame *frame, int place)
{
    const World *world = frame->world;
    if (is_taken(world, place))
        return COLOUR_GOOD;
    return place_matters(world, place) || world->setup.mission.places[place].role == PLACE_HOME
               ? place_alarm_colour(places, frame, place)
               : COLOUR_FAINT;
}

static void draw_stage_ring(const Frame *frame, int place, Vec2 at, Colour colour)
{
    const World *world = frame->world;
    const float radius = mission_stage_radius(&world->setup.mission) * frame->scale;
    const float width = fmaxf(2 * frame->ui.scale, 0.08F * frame->scale);
    if (area_is_empty(canvas_touched(frame->canvas, box_around(at, radius + 2 * width))))
        return;
    const bool next = place_matters(world, place);
    const float spin = next && !frame->options->calm ? 0.3F * frame->clock : 0;
    canvas_disc(frame->canvas, at, radius,
                colour_fade(colour, next ? 0.1F + 0.07F * frame_pulse(frame, 0.7F) : 0.05F));
    for (int i = 0; i < DASHES; i++)
        canvas_arc(frame->canvas, at, radius, width, spin + TURN * (float)i / DASHES,
                   0.55F * TURN / DASHES, colour_fade(colour, next ? 0.9F : 0.4F));
    if (next && world->mission.held[place] > 0)
        canvas_arc(frame->canvas, at, radius, 2.2F * width, -TURN / 4,
                   TURN * mission_place_share(world, place), COLOUR_GOOD);
}

void places_advance(Places *places, float seconds)
{
    for (int i = 0; i < MISSION_PLACES_MAX; i++)
        places->struck[i] = fmaxf(places->struck[i] - seconds / ALARM_SECONDS, 0);
}

void places_draw_low(const Places *places, const Frame *frame)
{
    const Mission *mission = &frame->world->setup.mission;
    for (int i = 0; i < mission->place_count; i++) {
        const Vec2 at = frame_pixel(frame, cell_centre(mission->places[i].cell));
        const float radius = PLACE_RADIUS * frame->scale;
        const Colour colour = colour_of(places, frame, i);
        if (mission->places[i].role == PLACE_STAGE) {
            draw_stage_ring(frame, i, at, colour);
            continue;
        }
        if (place_matters(frame->world, i))
            canvas_glow(frame->canvas, at, 2 * radius,
                        colour_fade(colour, 0.14F + 0.06F * frame_pulse(frame, 0.5F)));
        canvas_disc(frame->canvas, at, radius, colour_fade(COLOUR_BACKDROP, 0.4F));
        canvas_ring(frame->canvas, at, radius, 1.5F * frame->ui.scale, colour_fade(colour, 0.6F));
    }
}

/* Its name, and for a stage that is being taken the seconds left. */
static void describe(const World *world, int place, char text[MISSION_LINE_SIZE])
{
    const Place *info = &world->setup.mission.places[place];
    const int held = world->mission.held[place];
    if (held > 0 && !is_taken(world, place))
        snprintf(text, MISSION_LINE_SIZE, "%d s", info->amount - held / TICK_RATE);
    else
        snprintf(text, MISSION_LINE_SIZE, "%s", info->name);
    if (text[0] >= 'a' && text[0] <= 'z')
        text[0] = (char)(text[0] - 'a' + 'A');
}

static void draw_name(const Frame *frame, int place, Vec2 at, Colour colour)
{
    const Ui *ui = &frame->ui;
    const Box stage = camera_stage(frame->camera);
    const TextStyle style = {12 * ui->scale, WEIGHT_BOLD, colour, ALIGN_CENTRE, 0};
    char text[MISSION_LINE_SIZE];
    describe(frame->world, place, text);
    const float half = text_width(ui->fonts, style, text) / 2 + 7 * ui->scale;
    if (!box_contains(stage, at))
        return;
    at.x = clamp_float(at.x, stage.x + half, stage.x + stage.w - half);
    canvas_box(ui->canvas, (Box){at.x - half, at.y - 9 * ui->scale, 2 * half, 18 * ui->scale},
               9 * ui->scale, colour_fade(COLOUR_BACKDROP, 0.72F));
    text_draw(ui->canvas, ui->fonts, style, at, text);
}

static void draw_health(const Frame *frame, int place, Box house, Colour colour)
{
    const float scale = frame->ui.scale;
    const float share = mission_place_share(frame->world, place);
    const Box bar = {house.x, house.y - 9 * scale, house.w, 5 * scale};
    canvas_box(frame->canvas, box_inset(bar, -1.5F * scale), 4 * scale, COLOUR_BACKDROP);
    theme_meter(&frame->ui, bar, share, share < LOW_HEALTH ? COLOUR_DANGER : colour);
}

void places_draw_high(const Places *places, const Frame *frame)
{
    const World *world = frame->world;
    const Mission *mission = &world->setup.mission;
    /* In a fight, names would hide it. */
    const bool quiet = world->waves.breather_ticks > 0 || frame->options->frozen;
    for (int i = 0; i < mission->place_count; i++) {
        const PlaceRole role = mission->places[i].role;
        const Vec2 at = frame_pixel(frame, cell_centre(mission->places[i].cell));
        const float reach = (role == PLACE_STAGE ? 0.7F : 0.95F) * frame_marker_scale(frame);
        const Box box = box_around(at, reach);
        const Colour colour = colour_of(places, frame, i);
        if (is_ruin(world, i))
            icon_ruin(frame->canvas, box);
        else
            icon_place(frame->canvas, box, role, colour);
        if (role == PLACE_GUARD && !is_ruin(world, i))
            draw_health(frame, i, box, colour);
        if (frame->options->hud && (role == PLACE_STAGE ? place_matters(world, i) : quiet))
            draw_name(frame, i, (Vec2){at.x, at.y + reach + 12 * frame->ui.scale}, colour);
    }
}

void places_draw_on_map(const Frame *frame, const Canvas *map, Vec2 origin, float scale)
{
    const Mission *mission = &frame->world->setup.mission;
    for (int i = 0; i < mission->place_count; i++) {
        const Place *place = &mission->places[i];
        const Box box =
            box_around(vec_step(origin, cell_centre(place->cell), scale), 5 * frame->ui.scale);
        if (is_ruin(frame->world, i))
            icon_ruin(map, box);
        else
            icon_place(map, box, place->role, colour_of(&(Places){0}, frame, i));
    }
}
