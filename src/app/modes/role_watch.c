/* Watching a recording or a bot, with pause and speed. */
#include <stdio.h>

#include "app/modes/play.h"
#include "app/scene/clock_text.h"

#define BAR_HEIGHT 50.0F

static const struct {
    double factor;
    const char *label;
} SPEEDS[] = {{0.25, "¼×"}, {0.5, "½×"}, {1, "1×"}, {2, "2×"}, {4, "4×"}, {8, "8×"}, {16, "16×"}};
enum { SPEED_COUNT = sizeof SPEEDS / sizeof SPEEDS[0] };

static int speed_row(const Scene *scene)
{
    int row = 0;
    while (row < SPEED_COUNT - 1 && SPEEDS[row].factor < scene->speed)
        row++;
    return row;
}

static void begin(App *app, bool again)
{
    const Scene *scene = app->scene;
    if (!scene->replaying && !again)
        notices_say(&app->notices, "The %s bot is playing. You can still build walls.",
                    BOT_NAMES[scene->bot]);
}

static void control(App *app, const Pointing *pointing)
{
    Scene *scene = app->scene;
    const Input *input = &app->input;
    const int change = (input_pressed(input, ACTION_MORE) || input_pressed(input, ACTION_NEXT)) -
                       (input_pressed(input, ACTION_LESS) ||
                        (input->pad_in_use && input_pressed(input, ACTION_DASH)));
    scene->speed = SPEEDS[clamp_int(speed_row(scene) + change, 0, SPEED_COUNT - 1)].factor;
    if (input->now.nav == NAV_ACCEPT && input->now.action != ACTION_PAUSE)
        scene->frozen = !scene->frozen;
    if (!session_replaying(&scene->session))
        building_control(&app->controls.building, scene, input, &pointing->trail,
                         pointing->on_stage);
}

static Insets describe(App *app)
{
    const Input *input = &app->input;
    Hints *hints = &app->hints;
    hints_add_essential(hints, input_label(input, ACTION_PAUSE), "Pause");
    hints_add(hints, input_label(input, input->pad_in_use ? ACTION_DASH : ACTION_LESS), "Slower");
    hints_add(hints, input_label(input, input->pad_in_use ? ACTION_NEXT : ACTION_MORE), "Faster");
    hints_add_overlays(hints, input);
    hints_add(hints, input_label(input, ACTION_STEP), "Step");
    hints_add_essential(hints, label_menu(input), "Menu");
    if (!session_replaying(&app->scene->session))
        app->picture.ghost = TERRAIN_WALL;
    return (Insets){.bottom = app->scene->replaying ? BAR_HEIGHT : 0};
}

static void panels(App *app, Box room)
{
    Gui *gui = &app->gui;
    Scene *scene = app->scene;
    if (!scene->replaying)
        return;
    const Box strip = cut_bottom(&room, BAR_HEIGHT);
    const Box bar = layout_centred(strip, fminf(strip.w - 16, 860), BAR_HEIGHT - 8);
    gui_panel(gui, bar);
    Box line = box_inset(bar, 6);
    if (widget_button(gui, cut_left(&line, 72), scene->frozen ? "Play" : "Pause", LOOK_PLAIN))
        scene->frozen = !scene->frozen;

    const char *labels[SPEED_COUNT];
    for (int i = 0; i < SPEED_COUNT; i++)
        labels[i] = SPEEDS[i].label;
    int row = speed_row(scene);
    if (widget_choice(gui, cut_right(&line, 280), labels, SPEED_COUNT, &row))
        scene->speed = SPEEDS[row].factor;

    const int64_t tick = scene_world(scene)->tick;
    const int64_t end = scene->replay.end_tick;
    char time[2 * sizeof(ClockText) + 4];
    snprintf(time, sizeof time, "%s / %s", clock_text(tick).text, clock_text(end).text);
    gui_text(gui, cut_left(&line, 116), TYPE_SMALL, COLOUR_MUTED, ALIGN_CENTRE, time);
    cut_right(&line, 14);
    theme_meter(&gui->ui, gui_pixels(gui, layout_centred(line, line.w, 6)),
                tick < end ? (float)tick / (float)end : 1, COLOUR_ACCENT);
}

const RoleInfo WATCH_ROLE = {begin, control, describe, panels};
