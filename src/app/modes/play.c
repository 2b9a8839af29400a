#include "app/modes/play.h"

#include "app/modes/touch_controls.h"
#include "app/scene/seek.h"
#include "app/state/conclusion.h"

#define ZOOM_NOTCH 1.25F
#define PAN_SPEED 1.1F     /* window heights a second */
#define SWOOP_SCALE 2.5F   /* pixels to a cell */
#define SUMMARY_DELAY 1.1F /* seconds in which to see how it ended */

enum { TOWN_CELLS = 64 };

const RoleInfo *const ROLES[ROLE_COUNT] = {
    [ROLE_DEMO] = &DEMO_ROLE,     [ROLE_SURVIVAL] = &SURVIVAL_ROLE, [ROLE_SQUADS] = &SQUADS_ROLE,
    [ROLE_EDITOR] = &EDITOR_ROLE, [ROLE_TOUR] = &TOUR_ROLE,         [ROLE_WATCH] = &WATCH_ROLE};

bool role_primary_pressed(const Input *input)
{
    return input->now.clicked == BUTTON_LEFT || input_pressed(input, ACTION_FIRE);
}

bool role_primary_held(const Input *input)
{
    return input_button_held(input, BUTTON_LEFT) || input_held(input, ACTION_FIRE);
}

static bool has_input(const App *app)
{
    return screens_top(app) == SCREEN_PLAY;
}

bool play_is_aiming(const App *app)
{
    return has_input(app) && app->scene->role == ROLE_SURVIVAL && !app->scene->frozen;
}

bool play_uses_pointer(const App *app)
{
    return has_input(app) && !play_is_aiming(app);
}

static bool is_running(const App *app)
{
    const Scene *scene = app->scene;
    return (has_input(app) || scene->role == ROLE_DEMO) && !scene->frozen && !scene->seek.active &&
           !scene_is_over(scene) && !scene_awaits_choice(scene);
}

static bool follows_player(const App *app)
{
    return world_has_player(scene_world(app->scene)) && is_running(app);
}

void play_step(Scene *scene)
{
    scene->frozen = true;
    scene->ticks_due = 1;
}

static const Action OVERLAY_ACTIONS[OVERLAY_COUNT] = {[OVERLAY_COST] = ACTION_COST,
                                                      [OVERLAY_ARROWS] = ACTION_ARROWS,
                                                      [OVERLAY_INTEGRATION] = ACTION_INTEGRATION,
                                                      [OVERLAY_STREAMLINES] = ACTION_STREAMLINES,
                                                      [OVERLAY_DENSITY] = ACTION_DENSITY};

/* Where density has no button, the gamepad's button for cost goes on to it, and then to neither. */
static unsigned overlays_to_toggle(const App *app, Overlay overlay)
{
    const unsigned cost = overlay_bit(OVERLAY_COST);
    const unsigned density = overlay_bit(OVERLAY_DENSITY);
    if (overlay != OVERLAY_COST || !app->input.pad_in_use ||
        app->input.bindings->buttons[ACTION_DENSITY] != PAD_NONE)
        return overlay_bit(overlay);
    if (app->overlays & density)
        return app->overlays & (cost | density);
    return app->overlays & cost ? cost | density : cost;
}

static void control_overlays(App *app)
{
    for (Overlay overlay = 0; overlay < OVERLAY_COUNT; overlay++)
        if (input_pressed(&app->input, OVERLAY_ACTIONS[overlay])) {
            app->overlays ^= overlays_to_toggle(app, overlay);
            sound_menu(app->sound, MENU_SOUND_MOVE);
        }
}

/* A large level keeps fields only for the kinds that are in play. */
static Kind next_enemy_field(const World *world, Kind kind)
{
    int place = 0;
    while (place < ENEMY_KINDS - 1 && ENEMIES[place] != kind)
        place++;
    for (int step = 1; step < ENEMY_KINDS; step++) {
        const Kind next = ENEMIES[(place + step) % ENEMY_KINDS];
        if (routes_field(&world->routes, next, ROUTE_OPEN))
            return next;
    }
    return KIND_SWARMER;
}

static void control_field(App *app)
{
    Scene *scene = app->scene;
    if (!input_pressed(&app->input, ACTION_FIELD) || scene->setup.mode == MODE_SANDBOX)
        return;
    sound_menu(app->sound, MENU_SOUND_MOVE);
    if (scene->setup.mode == MODE_SQUADS) {
        scene->field = scene->field == KIND_RED ? KIND_BLUE : KIND_RED;
        return;
    }
    if (app->overlays == 0)
        app->overlays = overlay_bit(OVERLAY_ARROWS);
    else
        scene->field = next_enemy_field(scene_world(scene), scene->field);
    notices_say(&app->notices, "%s's field: it %s", KINDS[scene->field].name,
                KINDS[scene->field].habit);
}

static void control_camera(App *app, const Pointing *pointing)
{
    const Input *input = &app->input;
    Camera *camera = &app->scene->camera;
    const World *world = scene_world(app->scene);
    const int keyed =
        (input->now.action == ACTION_ZOOM_IN) - (input->now.action == ACTION_ZOOM_OUT);
    const float notches = input->now.wheel + 2 * (float)keyed;
    if (notches != 0) {
        Vec2 pivot = pointing->on_stage ? input->pointer : box_centre(camera_stage(camera));
        if (follows_player(app))
            pivot = camera_to_pixel(camera, world->player.position);
        app->scene->swoop_seconds = 0;
        camera_zoom(camera, powf(ZOOM_NOTCH, clamp_float(notches, -20, 20)), pivot);
    }
    if (follows_player(app))
        return;
    Vec2 pan = vec_scale(input_direction(input), -PAN_SPEED * (float)camera->height * app->seconds);
    if (input_button_held(input, BUTTON_MIDDLE) && input->now.clicked != BUTTON_MIDDLE)
        pan = vec_add(pan, input->now.motion);
    if (!vec_is_zero(pan))
        camera_pan(camera, pan);
}

static void control(App *app)
{
    Scene *scene = app->scene;
    const Input *input = &app->input;
    if (input->now.menu) {
        screens_open(app, SCREEN_MENU);
        return;
    }

    /* Through the camera of the picture that the player was looking at. */
    const Pointing pointing = {trail_of_pointer(input, &scene->camera),
                               input->pointer_inside && !gui_covers_pointer(&app->gui)};
    app->picture.pointing = pointing.on_stage;
    app->picture.pointer = trail_end(&pointing.trail);
    /* A that clicks is a click alone, whatever it is bound to. Only survival's stage takes none. */
    if (input->now.pad_button == PAD_A && input->pad_points &&
        (scene->role != ROLE_SURVIVAL || !pointing.on_stage))
        app->input.now.action = ACTION_NONE;
    if (input_pressed(input, ACTION_PAUSE))
        scene->frozen = !scene->frozen;
    if (input->now.action == ACTION_STEP && scene->role != ROLE_TOUR)
        play_step(scene);
    control_overlays(app);
    control_field(app);
    if (ROLES[scene->role]->control && (!scene_is_over(scene) || scene->replaying))
        ROLES[scene->role]->control(app, &pointing);
    control_camera(app, &pointing);
}

static void watch_for_the_end(App *app)
{
    Scene *scene = app->scene;
    if (scene_awaits_choice(scene) && has_input(app))
        screens_open(app, SCREEN_UPGRADES);
    if (!scene_is_over(scene) || scene->seek.active || app->timeline.held)
        return;
    if (scene->seconds_over == 0)
        transition_conclude(app, scene);
    scene->seconds_over += fmaxf(app->seconds, TICK_SECONDS / 100);
    if (scene->seconds_over >= SUMMARY_DELAY && scene->role == ROLE_DEMO)
        transition_to(app, TRANSITION_AGAIN);
    else if (scene->seconds_over >= SUMMARY_DELAY && has_input(app))
        screens_open(app, scene_has_result(scene) ? SCREEN_RESULT : SCREEN_SUMMARY);
}

static void seek(App *app)
{
    Scene *scene = app->scene;
    Problem problem;
    if (!seek_advance(scene, app->threads, &problem))
        notices_report(&app->notices, &problem);
    if (!scene->seek.active)
        view_reset(app->view);
    if (world_has_player(scene_world(scene)) && scene->framed && !scene->seek.rewind.under_way)
        camera_follow(&scene->camera, view_focus(scene_world(scene), 0), INFINITY);
}

void play_advance(App *app)
{
    Scene *scene = app->scene;
    app->picture = (ViewOptions){0};
    if (is_running(app))
        scene->ticks_due += pacer_advance(&scene->pacer, app->seconds, scene->speed);
    if (has_input(app) && scene->framed)
        control(app);
    else
        app->controls = (ControlState){.stick_aim = app->controls.stick_aim};
    if (scene->seek.active)
        seek(app);
    else
        scene_advance(scene, (Audience){app->view, scene->role == ROLE_DEMO ? NULL : app->sound});
    watch_for_the_end(app);
}

/* Returns the insets of the HUD alone. */
static Insets describe_picture(App *app)
{
    Scene *scene = app->scene;
    ViewOptions *picture = &app->picture;
    const float scale = app->gui.ui.scale;
    const bool running = is_running(app);
    picture->lag = running ? 1 - (float)scene->pacer.owed : 0;
    /* The banner of a cleared wave waits behind the upgrade cards. */
    picture->seconds = scene_awaits_choice(scene) ? 0 : app->seconds;
    picture->frozen = !running && !scene_is_over(scene);
    picture->calm = app->store.settings.less_motion || scene->seek.active;
    picture->overlays = app->overlays;
    picture->kind = scene->field;
    picture->explain = picture->pointing;
    picture->hud = true;
    picture->ui_scale = scale;
    picture->timings = app->timings;
    picture->draw_seconds = app->draw_seconds;

    app->hints.count = 0;
    const Insets panels = ROLES[scene->role]->describe(app);
    picture->hints = app->hints.items;
    picture->hint_count = app->input.touch.in_use ? 0 : app->hints.count;
    Insets hud = picture->hud ? view_hud_insets(scene_world(scene), scale) : (Insets){0};
    hud.bottom = touch_controls_bar_height(app, hud.bottom);
    camera_set_insets(&scene->camera,
                      (Insets){hud.left + panels.left * scale, hud.top + panels.top * scale,
                               hud.right + panels.right * scale,
                               hud.bottom + panels.bottom * scale});
    return hud;
}

/* The title's game fills the window. */
static void fill_window(Camera *camera)
{
    const float cover = fmaxf((float)camera->width / (float)camera->level_width,
                              (float)camera->height / (float)camera->level_height);
    if (camera->scale < cover) {
        camera_zoom(camera, 1.01F * cover / camera->wanted, box_centre(camera_stage(camera)));
        camera_advance(camera, INFINITY);
    }
}

/* From the whole city down to where the flood can be seen to move. */
static void swoop(App *app, Vec2 focus)
{
    Scene *scene = app->scene;
    Camera *camera = &scene->camera;
    scene->swoop_seconds -= app->seconds;
    if (scene->swoop_seconds <= 0)
        camera_zoom(camera, SWOOP_SCALE * app->gui.ui.scale / camera->wanted,
                    camera_to_pixel(camera, focus));
}

/* A whole town is to be defended, so more of it must be in view. */
static void stand_back(Camera *camera)
{
    camera_zoom(camera, 0.5F, box_centre(camera_stage(camera)));
    camera_advance(camera, INFINITY);
}

static void move_camera(App *app)
{
    Scene *scene = app->scene;
    Camera *camera = &scene->camera;
    const Vec2 focus = view_focus(scene_world(scene), app->picture.lag);
    if (!scene->framed) {
        camera_show(camera, scene->level.width, scene->level.height, focus);
        if (scene->whole_level)
            camera_fit(camera);
        else if (world_is_mission(scene_world(scene)) && scene->level.height > TOWN_CELLS)
            stand_back(camera);
        else
            touch_controls_frame(app, focus);
        scene->framed = true;
    }
    if (scene->role == ROLE_DEMO)
        fill_window(camera);
    if (scene->swoop_seconds > 0 && follows_player(app) && !app->picture.calm)
        swoop(app, focus);
    camera_advance(camera, app->picture.calm ? INFINITY : app->seconds);
    if (follows_player(app))
        camera_follow(camera, focus, app->seconds);
}

/* A frame, and a small badge in the corner: the field stays in full view. */
static void offer_resume(App *app, Box room)
{
    Gui *gui = &app->gui;
    const Box badge = {room.x + 8, room.y + 8, 112, 30};
    gui_outline(gui, room, 0, 2, colour_fade(COLOUR_ACCENT, 0.6F));
    gui_cover(gui, badge);
    if (widget_key_button(gui, badge, "Paused", input_label(&app->input, ACTION_PAUSE).text,
                          LOOK_SELECTED))
        app->scene->frozen = false;
}

void play_draw(App *app)
{
    Scene *scene = app->scene;
    Gui *gui = &app->gui;
    const Canvas *canvas = gui->whole_canvas;
    const float scale = gui->ui.scale;
    camera_resize(&scene->camera, canvas->width, canvas->height);
    const Insets hud = describe_picture(app);
    move_camera(app);
    view_draw(app->view, canvas, scene_world(scene), &scene->camera, &app->picture);

    const Box room = {0, hud.top / scale, gui->width, gui->height - (hud.top + hud.bottom) / scale};
    gui_begin(gui, &app->layers[0].place, has_input(app) ? GUI_POINTER : GUI_LOCKED);
    gui_cover(gui, (Box){0, 0, gui->width, room.y});
    gui_cover(gui, (Box){0, room.y + room.h, gui->width, hud.bottom / scale});
    if (ROLES[scene->role]->panels)
        ROLES[scene->role]->panels(app, room);
    if (scene->frozen && has_input(app) && !scene_is_over(scene))
        offer_resume(app, gui_units(gui, camera_stage(&scene->camera)));
    touch_controls_panels(app, hud.bottom);
    gui_end(gui);
}
