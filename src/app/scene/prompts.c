#include "app/scene/prompts.h"

#include <stdio.h>

#include "ui/hints.h"

#define TICKED_SECONDS 0.7F

void prompts_watch(Prompts *prompts, const World *world, unsigned overlays, float seconds)
{
    bool *obeyed = prompts->obeyed;
    obeyed[PROMPT_MOVE] |= !vec_is_zero(world->player.move);
    obeyed[PROMPT_SHOOT] |= world->player.trigger;
    obeyed[PROMPT_WALL] |= world->tally.walls_built > 0;
    obeyed[PROMPT_OVERLAY] |= overlays != 0;
    if (prompts->showing == PROMPT_COUNT || !obeyed[prompts->showing])
        return;
    prompts->seconds_ticked += seconds;
    if (prompts->seconds_ticked < TICKED_SECONDS)
        return;
    prompts->seconds_ticked = 0;
    while (prompts->showing < PROMPT_COUNT && obeyed[prompts->showing])
        prompts->showing++;
}

static KeyName key_for(Prompt prompt, const Input *input)
{
    switch (prompt) {
    case PROMPT_MOVE:
        return input_move_label(input);
    case PROMPT_SHOOT:
        return label_click(input);
    case PROMPT_WALL:
        return label_build(input);
    default:
        return input_label(input, ACTION_ARROWS);
    }
}

static void draw_tick(const Gui *gui, Vec2 at)
{
    const Vec2 corner = gui_pixel(gui, at.x - 2, at.y + 5);
    const float width = 2.5F * gui->ui.scale;
    canvas_line(gui->ui.canvas, gui_pixel(gui, at.x - 7, at.y), corner, width, COLOUR_GOOD);
    canvas_line(gui->ui.canvas, corner, gui_pixel(gui, at.x + 8, at.y - 6), width, COLOUR_GOOD);
}

void prompts_draw(const Prompts *prompts, const Gui *gui, Box room)
{
    static const char *const WORDS[PROMPT_COUNT][2] = {
        {"Move", "Move"},
        {"Aim with the mouse, and hold to fire", "Aim with the right stick, and hold to fire"},
        {"Drag a wall across their route", "Hold, and sweep a wall across their route"},
        {"See the arrows that steer the horde", "See the arrows that steer the horde"}};
    const Prompt prompt = prompts->showing;
    if (prompt == PROMPT_COUNT)
        return;
    const char *words = WORDS[prompt][gui->input->pad_in_use];
    const KeyName key = key_for(prompt, gui->input);
    const bool obeyed = prompts->obeyed[prompt];
    const float cap = gui_key_cap_width(gui, key.text);
    cut_bottom(&room, 12);
    const Box card = layout_centred(cut_bottom(&room, 46),
                                    cap + gui_text_width(gui, TYPE_STRONG, words) + 104, 46);
    theme_panel(&gui->ui, gui_pixels(gui, card));
    gui_outline(gui, card, 12, 2, obeyed ? COLOUR_GOOD : COLOUR_ACCENT);

    Box line = layout_padded(card, 16);
    gui_key_cap(gui, layout_left(cut_left(&line, cap + 12)), key.text);
    gui_text(gui, line, TYPE_STRONG, COLOUR_TEXT, ALIGN_LEFT, words);
    char count[32];
    snprintf(count, sizeof count, "%d of %d", (int)prompt + 1, PROMPT_COUNT);
    if (obeyed)
        draw_tick(gui, box_centre(cut_right(&line, 24)));
    else
        gui_text(gui, line, TYPE_SMALL, COLOUR_MUTED, ALIGN_RIGHT, count);
}
