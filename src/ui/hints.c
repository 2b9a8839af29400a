#include "ui/hints.h"

#include "base/text_values.h"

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
    bool on_direction_pad = input->pad_in_use;
    for (Action action = ACTION_COST; action <= ACTION_STREAMLINES; action++)
        on_direction_pad &= input->bindings->buttons[action] >= PAD_UP &&
                            input->bindings->buttons[action] <= PAD_RIGHT;
    if (on_direction_pad) {
        hints_add(hints, (KeyName){"D-pad"}, "Overlays");
        return;
    }
    hints_add(hints, input_label(input, ACTION_COST), "Cost");
    hints_add(hints, input_label(input, ACTION_ARROWS), "Arrows");
    hints_add(hints, input_label(input, ACTION_INTEGRATION), "Integration");
}

KeyName label_click(const Input *input)
{
    if (input->touch.in_use)
        return input->touch.layout.sticks ? (KeyName){"Right stick"} : (KeyName){"Tap"};
    if (!input->pad_in_use)
        return (KeyName){"Click"};
    return input->pad_points ? (KeyName){"A"} : input_label(input, ACTION_FIRE);
}

KeyName label_build(const Input *input)
{
    if (input->touch.in_use)
        return (KeyName){"Finger"};
    return input->pad_in_use ? input_label(input, ACTION_WALL) : (KeyName){"Right click"};
}

KeyName label_pair(const Input *input, Action first, Action second)
{
    KeyName label = input_label(input, first);
    const KeyName other = input_label(input, second);
    text_append(label.text, sizeof label.text, label.text[0] && other.text[0] ? " " : "");
    text_append(label.text, sizeof label.text, other.text);
    return label;
}

static KeyName label_twice(const Input *input, Action action)
{
    KeyName label = input_label(input, action);
    text_append(label.text, sizeof label.text, label.text[0] ? " twice" : "");
    return label;
}

KeyName label_density(const Input *input)
{
    const KeyName own = input_label(input, ACTION_DENSITY);
    return own.text[0] || !input->pad_in_use ? own : label_twice(input, ACTION_COST);
}

KeyName label_turn(const Input *input)
{
    return input_label(input, input->pad_in_use ? ACTION_MUD : ACTION_RESTART);
}

KeyName label_menu(const Input *input)
{
    return input->pad_in_use ? (KeyName){"Start"} : (KeyName){"Esc"};
}

KeyName label_back(const Input *input)
{
    return input->pad_in_use ? (KeyName){"B"} : (KeyName){"Esc"};
}
