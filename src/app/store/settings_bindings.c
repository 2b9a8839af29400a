#include "app/store/settings_bindings.h"

#include <string.h>

#include "app/store/stored_text.h"

typedef enum { LINE_KEY, LINE_BUTTON, LINE_COUNT } Line;

static const char *const KEYWORDS[LINE_COUNT] = {"key", "button"};

static KeyFile file_of(Action action)
{
    return action_has(action, TRAIT_ADDED) ? KEYS_IN_CONTROLS : KEYS_IN_SETTINGS;
}

static void clear_keys(Bindings *bindings, Action action)
{
    for (int place = 0; place < KEYS_PER_ACTION; place++)
        bindings->keys[action][place] = KEY_NONE;
}

static Action read_action(Text *text)
{
    int row = 0;
    return text_choice(text, "the action", (Names)NAMES_OF(ACTIONS, ACTION_COUNT), &row)
               ? (Action)row
               : ACTION_NONE;
}

void key_line_read(Bindings *bindings, Text *text, KeyFile file)
{
    const Action action = read_action(text);
    if (action == ACTION_NONE)
        return;
    if (file_of(action) != file) {
        text_fail(text, "the keys of \"%s\" belong in %s", ACTIONS[action].name,
                  file == KEYS_IN_SETTINGS ? "controls.txt" : "settings.txt");
        return;
    }
    clear_keys(bindings, action);
    for (int place = 0; place < KEYS_PER_ACTION; place++) {
        const char *word = text_word(text);
        Key key = KEY_NONE;
        if (word && (!key_from_word(word, &key) || !bindings_allow(key)))
            text_fail(text,
                      "this is no key that can be bound: \"%.40s\"; write one word, like W, Enter, "
                      "Left_Shift or none",
                      word);
        else
            bindings_assign(bindings, action, place, key);
    }
}

void key_lines_write(const Bindings *bindings, FILE *out, KeyFile file)
{
    for (Action action = 0; action < ACTION_COUNT; action++) {
        const Key *keys = bindings->keys[action];
        if (file_of(action) != file)
            continue;
        fprintf(out, "%s %s %s", KEYWORDS[LINE_KEY], ACTIONS[action].name, key_word(keys[0]).text);
        if (keys[1] != KEY_NONE)
            fprintf(out, " %s", key_word(keys[1]).text);
        fputc('\n', out);
    }
}

static void read_button(Bindings *bindings, Text *text)
{
    const Action action = read_action(text);
    int button = PAD_NONE;
    if (action == ACTION_NONE)
        return;
    if (!action_has(action, TRAIT_PAD)) {
        text_fail(text, "\"%s\" takes no gamepad button", ACTIONS[action].name);
        return;
    }
    if (!text_choice(text, "the button", (Names)NAMES_OF(PAD_BUTTON_NAMES, PAD_BUTTONS), &button))
        return;
    if (button == PAD_START)
        text_fail(text, "Start always opens the menu; choose another button");
    bindings->buttons[action] = PAD_NONE;
    bindings_assign_button(bindings, action, (PadButton)button);
}

static void read_line(void *bindings, int keyword, Text *text)
{
    if (keyword == LINE_KEY)
        key_line_read(bindings, text, KEYS_IN_CONTROLS);
    else
        read_button(bindings, text);
}

static const StoredFormat FORMAT = {"controls", CONTROLS_VERSION, NAMES_OF(KEYWORDS, LINE_COUNT),
                                    read_line};

bool controls_read(Bindings *controls, Text *text)
{
    Bindings read = bindings_default();
    if (!stored_read(&FORMAT, text, &read))
        return false;
    *controls = read;
    return true;
}

void controls_write(const Bindings *bindings, FILE *file)
{
    stored_write_header(&FORMAT, file);
    key_lines_write(bindings, file, KEYS_IN_CONTROLS);
    for (Action action = 0; action < ACTION_COUNT; action++)
        if (action_has(action, TRAIT_PAD))
            fprintf(file, "%s %s %s\n", KEYWORDS[LINE_BUTTON], ACTIONS[action].name,
                    PAD_BUTTON_NAMES[bindings->buttons[action]].word);
}

void controls_join(Bindings *bindings, const Bindings *controls)
{
    memcpy(bindings->buttons, controls->buttons, sizeof bindings->buttons);
    for (Action action = 0; action < ACTION_COUNT; action++)
        if (file_of(action) == KEYS_IN_CONTROLS)
            clear_keys(bindings, action);
    for (Action action = 0; action < ACTION_COUNT; action++)
        for (int place = 0; file_of(action) == KEYS_IN_CONTROLS && place < KEYS_PER_ACTION; place++)
            if (bindings_action(bindings, controls->keys[action][place]) == ACTION_NONE)
                bindings->keys[action][place] = controls->keys[action][place];
}

bool controls_are_custom(const Bindings *bindings)
{
    const Bindings defaults = bindings_default();
    Bindings plain = *bindings;
    controls_join(&plain, &defaults);
    return memcmp(&plain, bindings, sizeof plain) != 0;
}

/* A key or button that we have bound is taken from whichever action they gave it to. */
void bindings_merge(Bindings *theirs, const Bindings *base, const Bindings *ours)
{
    bool changed[ACTION_COUNT];
    for (Action action = 0; action < ACTION_COUNT; action++) {
        changed[action] = memcmp(ours->keys[action], base->keys[action], sizeof *ours->keys) != 0;
        if (changed[action])
            clear_keys(theirs, action);
        if (ours->buttons[action] != base->buttons[action]) {
            theirs->buttons[action] = PAD_NONE;
            bindings_assign_button(theirs, action, ours->buttons[action]);
        }
    }
    for (Action action = 0; action < ACTION_COUNT; action++)
        for (int place = 0; changed[action] && place < KEYS_PER_ACTION; place++)
            bindings_assign(theirs, action, place, ours->keys[action][place]);
}
