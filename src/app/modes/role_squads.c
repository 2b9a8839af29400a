/* Squads: picking a group, and sending it. */
#include "app/modes/roles.h"
#include "view/shapes/icons.h"

#define BAR_HEIGHT 62.0F

static SquadColour chosen_squad(const Scene *scene)
{
    return scene->field == KIND_BLUE ? SQUAD_BLUE : SQUAD_RED;
}

static void begin(App *app, bool again)
{
    if (!again && app->overlays == 0)
        app->overlays = overlay_bit(OVERLAY_STREAMLINES);
}

static void control(App *app, const Pointing *pointing)
{
    Scene *scene = app->scene;
    const Input *input = &app->input;
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        if (input_pressed(input, (Action)(ACTION_SLOT_1 + colour)))
            scene->field = squad_kind(colour);
    if (role_primary_pressed(input) && pointing->on_stage) {
        Command send = command_at(COMMAND_SEND, trail_end(&pointing->trail));
        send.choice = (int32_t)chosen_squad(scene);
        scene_command(scene, send);
    }
    building_control(&app->controls.building, scene, input, &pointing->trail, pointing->on_stage);
}

static Insets describe(App *app)
{
    const Input *input = &app->input;
    Hints *hints = &app->hints;
    hints_add(hints, label_click(input), "Send");
    hints_add(hints, input_label(input, ACTION_FIELD), "Other squad");
    hints_add_essential(hints, input_label(input, ACTION_PAUSE), "Pause to plan");
    hints_add_overlays(hints, input);
    hints_add_essential(hints, label_menu(input), "Menu");
    hints_add(hints, label_build(input), "Wall");
    hints_add_essential(hints, input_label(input, ACTION_HELP), "Help");
    app->picture.ghost = app->controls.building.material;
    /* Streamlines are on from the start, and the sums would hide what is being ordered about. */
    app->picture.explain =
        app->picture.explain && app->overlays != overlay_bit(OVERLAY_STREAMLINES);
    return (Insets){.bottom = BAR_HEIGHT};
}

static void squad_button(App *app, Box box, SquadColour colour)
{
    Gui *gui = &app->gui;
    const Kind kind = squad_kind(colour);
    const bool chosen = chosen_squad(app->scene) == colour;
    if (widget_card(gui, box, chosen ? LOOK_SELECTED : LOOK_PLAIN).chosen)
        app->scene->field = kind;
    Box line = layout_padded(box, 10);
    icon_kind(gui->ui.canvas, gui_pixels(gui, layout_centred(cut_left(&line, 24), 24, 24)), kind);
    cut_left(&line, 8);
    gui_text(gui, line, TYPE_STRONG, chosen ? COLOUR_TEXT : COLOUR_MUTED, ALIGN_LEFT,
             KINDS[kind].name);
    const KeyName key = input_label(&app->input, (Action)(ACTION_SLOT_1 + colour));
    gui_key_cap(gui, layout_left(cut_right(&line, gui_key_cap_width(gui, key.text))), key.text);
}

static void panels(App *app, Box room)
{
    Gui *gui = &app->gui;
    const Box strip = cut_bottom(&room, BAR_HEIGHT);
    const Box bar = layout_centred(strip, fminf(strip.w - 16, 860), BAR_HEIGHT - 8);
    gui_panel(gui, bar);
    Box line = box_inset(bar, 8);
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++) {
        squad_button(app, cut_left(&line, 112), colour);
        cut_left(&line, 8);
    }
    cut_left(&line, 6);
    gui_paragraph(gui, line, TYPE_SMALL, COLOUR_MUTED, ALIGN_LEFT,
                  "Pick a squad, and click where it should go. The keep's gun faces one way: "
                  "lead one round the outside to the far door, then send both in at once.");
}

const RoleInfo SQUADS_ROLE = {begin, control, describe, panels};
