#include "ui/hints.h"

static void add(Hints *hints, KeyName key, const char *action, bool essential)
{
    if (!key.text[0] || hints->count == HINTS_MAX)
        return;
    hints->keys[hints->count] = key;
    hints->items[hints->count] = (KeyHint){hints->keys[hints->count].text, action, essential};
    hints->count++;
}

void hints_add(Hints *hints, KeyName key, const char *action)
{
    add(hints, key, action, false);
}

void hints_add_essential(Hints *hints, KeyName key, const char *action)
{
    add(hints, key, action, true);
}

void hints_add_overlays(Hints *hints, const Input *input)
{
    if (input->pad_in_use) {
        hints_add(hints, (KeyName){"D-pad"}, "Overlays");
        return;
    }
    hints_add(hints, input_label(input, ACTION_COST), "Cost");
    hints_add(hints, input_label(input, ACTION_ARROWS), "Arrows");
    hints_add(hints, input_label(input, ACTION_INTEGRATION), "Integration");
}

KeyName label_click(const Input *input)
{
    if (!input->pad_in_use)
        return (KeyName){"Click"};
    return input->pad_points ? (KeyName){"A"} : input_label(input, ACTION_FIRE);
}

KeyName label_build(const Input *input)
{
    return input->pad_in_use ? input_label(input, ACTION_WALL) : (KeyName){"Right click"};
}

KeyName label_menu(const Input *input)
{
    return input->pad_in_use ? (KeyName){"Start"} : (KeyName){"Esc"};
}
