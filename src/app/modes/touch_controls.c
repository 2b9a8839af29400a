#include "app/modes/touch_controls.h"

#include "app/state/screen_stack.h"
#include "view/shapes/icons.h"

/* In points. */
#define BAR_HEIGHT 40.0F
#define STICK_MARGIN 22.0F
#define DECK_HEIGHT 190.0F
#define LEAST_CELL 13.0F /* that a finger can build on */

#define LEAST_HEIGHT 520.0F /* that the sandbox's panels need */
#define GAP 6.0F
#define WIDEST_BUTTON 132.0F

enum { BUTTONS_MAX = 6 };

typedef struct {
    const char *label;
    Action action; /* with no switch either, it opens the menu */
    bool *on;
    Look look;
} BarButton;

static float density(const App *app)
{
    return app->input.pixels_per_point.y;
}

float touch_controls_bar_height(const App *app, float hud_bottom)
{
    const Gui *gui = &app->gui;
    const Role role = app->scene->role;
    if (!app->input.touch.in_use || role == ROLE_DEMO || role == ROLE_TOUR)
        return hud_bottom;
    const float spare =
        role == ROLE_EDITOR ? (gui->height - LEAST_HEIGHT) * gui->ui.scale : INFINITY;
    return roundf(fmaxf(hud_bottom, fminf(BAR_HEIGHT * density(app), hud_bottom + spare)));
}

float touch_controls_deck(const App *app)
{
    const Gui *gui = &app->gui;
    const bool needed = app->input.touch.in_use && gui->width < gui->height;
    return needed ? DECK_HEIGHT * density(app) / gui->ui.scale : 0;
}

void touch_controls_frame(App *app, Vec2 focus)
{
    Camera *camera = &app->scene->camera;
    const float least = LEAST_CELL * density(app);
    if (!app->input.touch.in_use || app->scene->role != ROLE_SURVIVAL || camera->scale >= least)
        return;
    camera_zoom(camera, least / camera->wanted, camera_to_pixel(camera, focus));
    camera_advance(camera, INFINITY);
}

static BarButton press_button(const char *label, Action action)
{
    return (BarButton){label, action, NULL, LOOK_PLAIN};
}

static BarButton switch_button(const char *label, bool *on)
{
    return (BarButton){label, ACTION_NONE, on, *on ? LOOK_SELECTED : LOOK_PLAIN};
}

static int list_buttons(App *app, BarButton buttons[BUTTONS_MAX])
{
    const Scene *scene = app->scene;
    const World *world = scene_world(scene);
    TouchSwitches *switches = &app->touch_switches;
    int count = 0;
    buttons[count++] = press_button("Menu", ACTION_NONE);
    if (scene->role == ROLE_EDITOR)
        return count;
    buttons[count++] = switch_button("Overlays", &switches->overlays);
    buttons[count++] = press_button(scene->frozen ? "Resume" : "Pause", ACTION_PAUSE);
    if (scene->role == ROLE_SQUADS) {
        buttons[count++] = switch_button("Waypoints", &switches->waypoints);
        if (world_allows_building(world, BUILDING_WALL))
            buttons[count++] = switch_button("Walls", &switches->walls);
    } else if (scene->role == ROLE_WATCH && !scene->replaying) {
        buttons[count++] = press_button("Slower", ACTION_LESS);
        buttons[count++] = press_button("Faster", ACTION_MORE);
    } else if (scene->role == ROLE_SURVIVAL && scene->blueprint.type == BUILDING_PUMP) {
        buttons[count++] = press_button("Turn", ACTION_RESTART);
    }
    if (scene->role != ROLE_WATCH && world->waves.breather_ticks > 0 && !scene->frozen)
        buttons[count++] = (BarButton){"Start wave", ACTION_READY, NULL, LOOK_PRIMARY};
    return count;
}

static void answer(App *app, Box box, BarButton button)
{
    if (!widget_button(&app->gui, box, button.label, button.look))
        return;
    if (button.on)
        *button.on = !*button.on;
    else if (button.action != ACTION_NONE)
        app->input.touch.pressed = button.action;
    else
        screens_open(app, SCREEN_MENU);
}

/* Stands on its button. */
static void overlay_list(App *app, Box button)
{
    static const struct {
        const char *label;
        Action action;
    } ROWS[OVERLAY_COUNT + 1] = {[OVERLAY_COST] = {"Cost", ACTION_COST},
                                 [OVERLAY_ARROWS] = {"Arrows", ACTION_ARROWS},
                                 [OVERLAY_INTEGRATION] = {"Integration", ACTION_INTEGRATION},
                                 [OVERLAY_STREAMLINES] = {"Streamlines", ACTION_STREAMLINES},
                                 [OVERLAY_DENSITY] = {"Density", ACTION_DENSITY},
                                 [OVERLAY_COUNT] = {"Next field", ACTION_FIELD}};
    const int count = OVERLAY_COUNT + (app->scene->setup.mode != MODE_SANDBOX);
    const float height = (float)count * (button.h + GAP) + GAP;
    const Box panel = {box_centre(button).x - WIDEST_BUTTON / 2 - GAP, button.y - 2 * GAP - height,
                       WIDEST_BUTTON + 2 * GAP, height};
    gui_panel(&app->gui, panel);
    Box rows = box_inset(panel, GAP);
    for (int i = 0; i < count; i++) {
        const bool on = i < OVERLAY_COUNT && app->overlays & overlay_bit((Overlay)i);
        answer(app, cut_row(&rows, button.h, GAP),
               (BarButton){ROWS[i].label, ROWS[i].action, NULL, on ? LOOK_SELECTED : LOOK_PLAIN});
    }
}

/* From the left, so that a button that comes or goes moves no other. */
static void bar(App *app, float height)
{
    Gui *gui = &app->gui;
    Box strip = {0, gui->height - height, gui->width, height};
    gui_box(gui, strip, 0, COLOUR_BACKDROP);
    gui_box(gui, (Box){0, strip.y, strip.w, 1}, 0, COLOUR_EDGE);
    BarButton buttons[BUTTONS_MAX];
    const int count = list_buttons(app, buttons);
    strip = box_inset(strip, 4);
    const float width = fminf((strip.w + GAP) / (float)max_int(count, 5) - GAP, WIDEST_BUTTON);
    for (int i = 0; i < count; i++) {
        const Box box = cut_left(&strip, width);
        cut_left(&strip, GAP);
        answer(app, box, buttons[i]);
        if (buttons[i].on == &app->touch_switches.overlays && app->touch_switches.overlays)
            overlay_list(app, box);
    }
    static const char ADVICE[] = "Two fingers zoom and pan";
    if (gui_text_width(gui, TYPE_SMALL, ADVICE) + 4 * GAP < strip.w)
        gui_text(gui, layout_padded(strip, GAP), TYPE_SMALL, COLOUR_FAINT, ALIGN_RIGHT, ADVICE);
}

static void draw_pad(const Canvas *canvas, Vec2 centre, float radius, float pixels, Colour rim)
{
    canvas_disc(canvas, centre, radius, colour_fade(COLOUR_BACKDROP, 0.5F));
    canvas_ring(canvas, centre, radius, 1.5F * pixels, rim);
}

static void draw_chevron(const Canvas *canvas, Vec2 tip, Vec2 way, float size, Colour colour)
{
    const Vec2 back = vec_step(tip, way, -size);
    const Vec2 across = {-way.y, way.x};
    canvas_line(canvas, vec_step(back, across, size), tip, size / 2.5F, colour);
    canvas_line(canvas, vec_step(back, across, -size), tip, size / 2.5F, colour);
}

static void draw_stick(const App *app, Stick stick)
{
    const Canvas *canvas = app->gui.ui.canvas;
    const Touchscreen *screen = &app->input.touch;
    const Finger *thumb = touchscreen_thumb(screen, stick);
    const float pixels = density(app);
    const Colour own = stick == STICK_MOVE ? COLOUR_ACCENT : COLOUR_GOLD;
    const Vec2 centre = vec_scale(thumb ? thumb->from : screen->layout.homes[stick], pixels);
    const Vec2 push = thumb ? vec_sub(thumb->at, thumb->from) : (Vec2){0, 0};
    const float reach = fminf(1, 0.7F * STICK_RADIUS / fmaxf(vec_length(push), 1));
    const Vec2 knob = vec_step(centre, push, reach * pixels);
    draw_pad(canvas, centre, STICK_RADIUS * pixels, pixels, colour_fade(own, thumb ? 0.7F : 0.35F));
    canvas_disc(canvas, knob, 21 * pixels, colour_fade(COLOUR_HOVER, 0.85F));
    canvas_ring(canvas, knob, 21 * pixels, 1.5F * pixels, colour_fade(own, thumb ? 1 : 0.6F));
    for (int arm = 0; arm < 4; arm++) {
        const Vec2 way = vec_at_angle((float)arm * TURN / 4);
        if (stick == STICK_MOVE)
            draw_chevron(canvas, vec_step(knob, way, 12 * pixels), way, 4 * pixels, own);
        else
            canvas_line(canvas, vec_step(knob, way, 5 * pixels), vec_step(knob, way, 12 * pixels),
                        2 * pixels, own);
    }
}

static void draw_thumb_key(const App *app, ThumbKey key)
{
    const Canvas *canvas = app->gui.ui.canvas;
    const float pixels = density(app);
    const Vec2 centre = vec_scale(key.centre, pixels);
    draw_pad(canvas, centre, THUMB_KEY_RADIUS * pixels, pixels, colour_fade(COLOUR_TEXT, 0.4F));
    if (key.action == ACTION_NEXT)
        icon_weapon(canvas, box_around(centre, 15 * pixels), scene_world(app->scene)->player.weapon,
                    COLOUR_TEXT);
    for (int i = 0; key.action == ACTION_DASH && i < 3; i++)
        draw_chevron(canvas, vec_step(centre, (Vec2){1, 0}, (float)(8 * i - 4) * pixels),
                     (Vec2){1, 0}, 6 * pixels, colour_fade(COLOUR_TEXT, 0.4F + 0.3F * (float)i));
}

static void place_sticks(const App *app, TouchLayout *layout)
{
    const Box stage = camera_stage(&app->scene->camera);
    const float inset = STICK_MARGIN + STICK_RADIUS;
    const float deck = touch_controls_deck(app) * app->gui.ui.scale;
    const float y = (stage.y + stage.h + deck) / density(app) - inset;
    const Vec2 aim = {(stage.x + stage.w) / density(app) - inset, y};
    const float orbit = STICK_RADIUS + THUMB_KEY_RADIUS + 20;
    layout->sticks = true;
    layout->homes[STICK_MOVE] = (Vec2){deck > 0 ? inset : stage.x / density(app) + inset - 8, y};
    layout->homes[STICK_AIM] = aim;
    layout->keys[layout->key_count++] =
        (ThumbKey){vec_step(aim, vec_at_angle(-0.21F * TURN), orbit), ACTION_DASH};
    int weapons = 0;
    for (int weapon = 0; weapon < WEAPON_COUNT; weapon++)
        weapons += scene_world(app->scene)->player.has_weapon[weapon];
    if (weapons > 1)
        layout->keys[layout->key_count++] =
            (ThumbKey){vec_step(aim, vec_at_angle(-0.33F * TURN), orbit), ACTION_NEXT};
}

/* A finger builds, unless the mode has a better use for it. */
static Button stage_button(const App *app)
{
    const Role role = app->scene->role;
    const bool walls =
        app->touch_switches.walls && world_allows_building(scene_world(app->scene), BUILDING_WALL);
    const bool points = role == ROLE_EDITOR || (role == ROLE_SQUADS && !walls) ||
                        (role == ROLE_TOUR && app->tour.lesson < LESSON_DOORS);
    return points ? BUTTON_LEFT : BUTTON_RIGHT;
}

static void note_panels(const App *app, TouchLayout *layout)
{
    const Gui *gui = &app->gui;
    const float points = gui->ui.scale / density(app);
    layout->panel_count = min_int(gui->panel_count, TOUCH_PANELS_MAX);
    for (int i = 0; i < layout->panel_count; i++) {
        const Box box = gui->panels[i];
        layout->panels[i] = (TouchArea){{box.x * points, box.y * points},
                                        {(box.x + box.w) * points, (box.y + box.h) * points}};
    }
}

void touch_controls_panels(App *app, float bar_height)
{
    const Scene *scene = app->scene;
    const bool in_use = app->input.touch.in_use;
    TouchLayout *layout = &app->input.touch.layout;
    *layout = (TouchLayout){.notch = GUI_WHEEL_NOTCH * app->gui.ui.scale / density(app)};
    if (screens_top(app) != SCREEN_PLAY)
        return;
    layout->stage_button = stage_button(app);
    if (scene->role == ROLE_SURVIVAL && !scene->frozen && !scene_is_over(scene))
        place_sticks(app, layout);
    for (Stick stick = 0; in_use && layout->sticks && stick < STICK_COUNT; stick++)
        draw_stick(app, stick);
    for (int i = 0; in_use && i < layout->key_count; i++)
        draw_thumb_key(app, layout->keys[i]);
    if (in_use && bar_height > 0)
        bar(app, bar_height / app->gui.ui.scale);
    note_panels(app, layout);
}
