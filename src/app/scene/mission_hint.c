#include "app/scene/mission_hint.h"

#include "game/mission/progress.h"

#define PADDING 14.0F

void mission_hint_draw(Gui *gui, const World *world, Box stage)
{
    const char *hint = world_is_mission(world) ? mission_hint(world) : NULL;
    if (!hint)
        return;
    const float width = fminf(gui_text_width(gui, TYPE_BODY, hint) + 4, stage.w - 16 - 2 * PADDING);
    const float height = gui_paragraph_height(gui, width, TYPE_BODY, hint);
    const Box card = {stage.x + (stage.w - width) / 2 - PADDING, stage.y + 6, width + 2 * PADDING,
                      height + 12};
    gui_box(gui, card, 10, colour_fade(COLOUR_PANEL, 0.9F));
    gui_outline(gui, card, 10, 1, colour_fade(COLOUR_GOLD, 0.7F));
    gui_keep_clear(gui, card);
    gui_paragraph(gui, layout_centred(card, width, height), TYPE_BODY, COLOUR_TEXT, ALIGN_CENTRE,
                  hint);
}
