/* Survival: moving, aiming, firing and building, by mouse and keys or with two sticks. */
#include "app/modes/build_controls.h"
#include "app/modes/owned_upgrades.h"
#include "app/modes/touch_controls.h"
#include "view/hud/readouts.h"

/* The right stick builds this far from the player, in cells: further as it is pushed. */
#define STICK_REACH_NEAR 1.5F
#define STICK_REACH_FAR 3.5F

#define COOLING_SECONDS 0.5F

/* The rules pass over a gate that cannot reach the start, and pick their own if none can. */
static void tell_of_unused_gates(App *app)
{
    const World *world = scene_world(app->scene);
    const Level *level = &world->board.level;
    if (app->scene->source.shipped || world_is_swarm(world) || world_is_mission(world))
        return;
    int drawn = 0;
    for (size_t i = 0; i < level_area(level); i++)
        drawn += level->cells[i] == TERRAIN_GATE;
    if (world->gate_count == 0 || drawn > GATES_MAX)
        return;
    const int unused = drawn - world->gate_count;
    if (level_terrain(level, world->gates[0]) == TERRAIN_GATE) {
        if (unused > 0)
            notices_warn(&app->notices,
                         "%d of the %d gate cells cannot reach the start, and %s shut.", unused,
                         drawn, unused == 1 ? "stays" : "stay");
    } else if (drawn > 0) {
        notices_warn(&app->notices, "No gate that was drawn can reach the start, so the game has "
                                    "placed its own. Open a way for them in the sandbox.");
    } else if (app->parked) {
        notices_say(&app->notices, "The level has no gate, so the game has placed its own.");
    }
}

static void begin(App *app, bool again)
{
    app->scene->swoop_seconds = app->scene->whole_level ? 3 : 0;
    if (!again)
        tell_of_unused_gates(app);
    if (world_is_swarm(scene_world(app->scene)) && !again)
        notices_say(&app->notices,
                    "One field steers them all. They cannot hurt you: move, build and zoom.");
}

/* By the right stick; or, with no pointer in the window, the way that the player moves. */
static Vec2 aim_by_stick(App *app)
{
    const Player *player = &scene_world(app->scene)->player;
    const Vec2 stick = input_aim(&app->input);
    const Vec2 move = input_direction(&app->input);
    Vec2 *aim = &app->controls.stick_aim;
    if (!vec_is_zero(stick))
        *aim =
            vec_scale(vec_unit(stick),
                      STICK_REACH_NEAR + vec_length(stick) * (STICK_REACH_FAR - STICK_REACH_NEAR));
    else if (!app->input.pad_in_use && !vec_is_zero(move))
        *aim = vec_scale(move, STICK_REACH_NEAR);
    else if (vec_is_zero(*aim))
        *aim = vec_scale(player->facing, STICK_REACH_NEAR);
    return *aim;
}

static void choose_weapon(Scene *scene, const Input *input)
{
    const Player *player = &scene_world(scene)->player;
    int weapon = (int)input->now.action - ACTION_SLOT_1;
    if (input_pressed(input, ACTION_NEXT)) {
        weapon = (int)player->weapon;
        do
            weapon = (weapon + 1) % WEAPON_COUNT;
        while (!player->has_weapon[weapon]);
    }
    if (weapon >= 0 && weapon < WEAPON_COUNT && weapon != (int)player->weapon)
        scene_command(scene, (Command){.type = COMMAND_WEAPON, .choice = weapon});
}

static void fight(App *app, Vec2 target, bool on_bar)
{
    Scene *scene = app->scene;
    const Input *input = &app->input;
    const World *world = scene_world(scene);
    const bool pulled =
        role_primary_pressed(input) && !(on_bar && input->now.clicked == BUTTON_LEFT);
    app->controls.firing = pulled || (app->controls.firing && role_primary_held(input));
    if (input->touch.in_use) /* the stick that aims also fires */
        app->controls.firing = !vec_is_zero(input_aim(input));

    /* Only what a tick will see is worth recording. */
    if (scene->ticks_due > 0 || pulled || input->now.action != ACTION_NONE) {
        scene_command(scene, command_toward(COMMAND_MOVE, input_direction(input)));
        scene_command(scene, command_toward(COMMAND_AIM, target));
    }
    if (app->controls.firing != world->player.trigger)
        scene_command(scene, (Command){.type = COMMAND_FIRE, .choice = app->controls.firing});
    if (input_pressed(input, ACTION_DASH))
        scene_command(scene, (Command){.type = COMMAND_DASH});
    if (input_pressed(input, ACTION_READY) && world->waves.breather_ticks > 0)
        scene_command(scene, (Command){.type = COMMAND_READY});
}

static void control(App *app, const Pointing *pointing)
{
    enum { FAR_AWAY = 8 }; /* so that the aim holds steady as the player moves between commands */
    Scene *scene = app->scene;
    const Input *input = &app->input;
    const Vec2 player = scene_world(scene)->player.position;
    Pointing at = *pointing;
    Vec2 target = camera_to_level(&scene->camera, input->pointer);
    if (input->touch.in_use) {
        target = vec_step(player, aim_by_stick(app), FAR_AWAY);
    } else if (!scene->frozen && (input->pad_in_use || input->pointer_unseen)) {
        const Vec2 aim = aim_by_stick(app);
        at = (Pointing){.trail = {{cell_at(vec_add(player, aim))}, 1}, .on_stage = true};
        target = vec_step(player, aim, FAR_AWAY);
        app->picture.pointing = true;
        app->picture.pointer = trail_end(&at.trail);
    }
    if (!scene->frozen)
        fight(app, target, build_controls_pointed_at(app));
    if (app->parked && input_pressed(input, ACTION_TRY))
        transition_to(app, TRANSITION_TO_EDITOR);
    choose_weapon(scene, input);
    build_controls_heed(app, &at);
    prompts_watch(&app->prompts, scene, &app->controls.building, app->overlays, app->seconds);
}

static void add_hints(App *app)
{
    const Input *input = &app->input;
    const Scene *scene = app->scene;
    Hints *hints = &app->hints;
    if (app->parked)
        hints_add_essential(hints, input_label(input, ACTION_TRY), "Back to editing");
    if (scene_world(scene)->waves.breather_ticks > 0 && !scene->frozen)
        hints_add(hints, input_label(input, ACTION_READY), "Start wave");
    build_controls_hints(app);
    hints_add_overlays(hints, input);
    if (app->overlays != 0)
        hints_add(hints, input_label(input, ACTION_FIELD), "Kind");
    if (scene->frozen) {
        hints_add(hints, input_label(input, ACTION_STEP), "Step");
        hints_add(hints, input_move_label(input), "Pan");
    } else {
        hints_add(hints, input_label(input, ACTION_DASH), "Dash");
    }
    hints_add_essential(hints, input_label(input, ACTION_HELP), "Help");
    if (!blueprint_in_use(scene_world(scene)))
        hints_add(hints, input_label(input, ACTION_MUD), "Mud");
    hints_add_essential(hints, input_label(input, ACTION_PAUSE),
                        scene->frozen ? "Resume" : "Pause");
    hints_add_essential(hints, label_menu(input), "Menu");
}

static Insets describe(App *app)
{
    ViewOptions *picture = &app->picture;
    ControlState *controls = &app->controls;
    controls->cooling = controls->firing && !app->scene->frozen
                            ? COOLING_SECONDS
                            : fmaxf(0, controls->cooling - app->seconds);
    picture->explain = picture->explain && controls->cooling == 0 &&
                       (app->scene->frozen || !app->input.pad_in_use);
    for (int weapon = 0; weapon < WEAPON_COUNT; weapon++) {
        KeyName *key = &app->hints.weapon_keys[weapon];
        *key = input_label(&app->input, (Action)(ACTION_SLOT_1 + weapon));
        picture->weapon_keys[weapon] = key->text[0] ? key->text : NULL;
    }
    picture->no_minimap = app->input.touch.in_use && !app->scene->frozen;
    add_hints(app);
    return (Insets){.left = build_controls_describe(app), .bottom = touch_controls_deck(app)};
}

static void panels(App *app, Box room)
{
    build_controls_panels(app);
    if (app->scene->frozen && screens_top(app) == SCREEN_PLAY) {
        const Box beside_badge = {room.x + 196, room.y + 8, room.w - 204, 0};
        owned_upgrades_chips(&app->gui, scene_world(app->scene), beside_badge);
    }
    cut_bottom(&room, touch_controls_deck(app) + (app->overlays ? LEGEND_ROOM : 0));
    if (app->store.settings.prompts && screens_top(app) == SCREEN_PLAY && !app->scene->frozen &&
        !scene_is_over(app->scene))
        prompts_draw(&app->prompts, &app->gui, room);
}

const RoleInfo SURVIVAL_ROLE = {begin, control, describe, panels};
