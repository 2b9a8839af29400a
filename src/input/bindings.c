#include "input/bindings.h"

#include <stdio.h>
#include <string.h>

#include "base/text_values.h"

#define KEY(name) SDL_SCANCODE_##name

const ActionInfo ACTIONS[ACTION_COUNT] = {
    [ACTION_UP] = {"up", "Move up", {KEY(W), KEY(UP)}, PAD_NONE},
    [ACTION_LEFT] = {"left", "Move left", {KEY(A), KEY(LEFT)}, PAD_NONE},
    [ACTION_DOWN] = {"down", "Move down", {KEY(S), KEY(DOWN)}, PAD_NONE},
    [ACTION_RIGHT] = {"right", "Move right", {KEY(D), KEY(RIGHT)}, PAD_NONE},
    [ACTION_FIRE] = {"fire", "Fire (as the left button)", {KEY(UNKNOWN)}, PAD_RIGHT_TRIGGER},
    [ACTION_DASH] = {"dash", "Dash", {KEY(SPACE), KEY(LSHIFT)}, PAD_LEFT_BUMPER},
    [ACTION_WALL] = {"wall", "Build (as the right button)", {KEY(E)}, PAD_LEFT_TRIGGER},
    [ACTION_MUD] = {"mud", "Lay mud", {KEY(F)}, PAD_X},
    [ACTION_NEXT] = {"next", "Next weapon or tool", {KEY(Q)}, PAD_RIGHT_BUMPER},
    [ACTION_READY] = {"ready", "Start the wave now", {KEY(RETURN), KEY(KP_ENTER)}, PAD_Y},
    [ACTION_COST] = {"cost", "Cost overlay", {KEY(C)}, PAD_LEFT},
    [ACTION_ARROWS] = {"arrows", "Arrow overlay", {KEY(V)}, PAD_UP},
    [ACTION_INTEGRATION] = {"integration", "Integration overlay", {KEY(I)}, PAD_RIGHT},
    [ACTION_STREAMLINES] = {"streamlines", "Streamline overlay", {KEY(B)}, PAD_DOWN},
    [ACTION_FIELD] = {"field", "Next kind's field, or squad", {KEY(TAB)}, PAD_B},
    [ACTION_ZOOM_IN] = {"zoom-in", "Zoom in", {KEY(EQUALS), KEY(KP_PLUS)}, PAD_RIGHT_STICK},
    [ACTION_ZOOM_OUT] = {"zoom-out", "Zoom out", {KEY(MINUS), KEY(KP_MINUS)}, PAD_LEFT_STICK},
    [ACTION_PAUSE] = {"pause", "Pause", {KEY(P), KEY(PAUSE)}, PAD_BACK},
    [ACTION_STEP] = {"step", "Single step", {KEY(PERIOD)}, PAD_NONE},
    [ACTION_LESS] = {"less", "Smaller brush, slower replay", {KEY(LEFTBRACKET)}, PAD_NONE},
    [ACTION_MORE] = {"more", "Larger brush, faster replay", {KEY(RIGHTBRACKET)}, PAD_NONE},
    [ACTION_RESTART] = {"restart", "Play again, once it is over", {KEY(R)}, PAD_NONE},
    [ACTION_GOAL] = {"goal", "Sandbox: goal tool", {KEY(G)}, PAD_NONE},
    [ACTION_POUR] = {"pour", "Sandbox: pour tool", {KEY(T)}, PAD_NONE},
    [ACTION_CLEAR] = {"clear", "Sandbox: clear the agents", {KEY(X)}, PAD_NONE},
    [ACTION_TRY] = {"try", "Sandbox: play the level, and return", {KEY(F5)}, PAD_NONE},
    [ACTION_SLOT_1] = {"slot-1", "Weapon, card or tool 1", {KEY(1)}, PAD_NONE},
    {"slot-2", "Weapon, card or tool 2", {KEY(2)}, PAD_NONE},
    {"slot-3", "Weapon, card or tool 3", {KEY(3)}, PAD_NONE},
    {"slot-4", "Weapon or tool 4", {KEY(4)}, PAD_NONE},
    {"slot-5", "Tool 5", {KEY(5)}, PAD_NONE},
    {"slot-6", "Tool 6", {KEY(6)}, PAD_NONE},
    {"slot-7", "Tool 7", {KEY(7)}, PAD_NONE},
    {"slot-8", "Tool 8", {KEY(8)}, PAD_NONE},
    [ACTION_SLOT_9] = {"slot-9", "Tool 9", {KEY(9)}, PAD_NONE},
    [ACTION_HELP] = {"help", "Help", {KEY(F1)}, PAD_NONE},
    [ACTION_TIMINGS] = {"timings", "Timings", {KEY(F3)}, PAD_NONE},
    [ACTION_FULL_SCREEN] = {"full-screen", "Full screen", {KEY(F11)}, PAD_NONE},
    [ACTION_SCREENSHOT] = {"screenshot", "Screenshot", {KEY(F12)}, PAD_NONE},
};

Bindings bindings_default(void)
{
    Bindings bindings;
    for (int action = 0; action < ACTION_COUNT; action++)
        memcpy(bindings.keys[action], ACTIONS[action].keys, sizeof bindings.keys[action]);
    return bindings;
}

Action bindings_action(const Bindings *bindings, SDL_Scancode key)
{
    for (int action = 0; action < ACTION_COUNT && key != KEY(UNKNOWN); action++)
        for (int place = 0; place < KEYS_PER_ACTION; place++)
            if (bindings->keys[action][place] == key)
                return (Action)action;
    return ACTION_NONE;
}

Action bindings_pad_action(PadButton button)
{
    for (int action = 0; action < ACTION_COUNT && button != PAD_NONE; action++)
        if (ACTIONS[action].button == button)
            return (Action)action;
    return ACTION_NONE;
}

bool bindings_allow(SDL_Scancode key)
{
    return key != KEY(ESCAPE) && key != KEY(LCTRL) && key != KEY(RCTRL) && key != KEY(LGUI) &&
           key != KEY(RGUI);
}

Action bindings_assign(Bindings *bindings, Action action, int place, SDL_Scancode key)
{
    const Action owner = bindings_action(bindings, key);
    for (int i = 0; i < KEYS_PER_ACTION && owner != ACTION_NONE; i++)
        if (bindings->keys[owner][i] == key)
            bindings->keys[owner][i] = bindings->keys[action][place];
    bindings->keys[action][place] = key;
    return owner == action ? ACTION_NONE : owner;
}

KeyName key_label(SDL_Scancode key)
{
    if (key == KEY(RETURN))
        return (KeyName){"Enter"};
    KeyName label;
    text_copy(label.text, sizeof label.text, SDL_GetKeyName(SDL_GetKeyFromScancode(key)));
    return label.text[0] ? label : key_word(key);
}

static void replace_all(char *text, char from, char to)
{
    for (char *at = strchr(text, from); at; at = strchr(at, from))
        *at = to;
}

KeyName key_word(SDL_Scancode key)
{
    if (key == KEY(UNKNOWN))
        return (KeyName){"none"};
    KeyName word;
    const char *name = SDL_GetScancodeName(key);
    /* Some keys have no name, or share one, or are named otherwise on another system. */
    const bool varies = key == KEY(LALT) || key == KEY(RALT) || key == KEY(APPLICATION);
    if (varies || SDL_GetScancodeFromName(name) != key)
        snprintf(word.text, sizeof word.text, "code%d", (int)key);
    else
        text_copy(word.text, sizeof word.text, name);
    replace_all(word.text, ' ', '_');
    return word;
}

bool key_from_word(const char *word, SDL_Scancode *key)
{
    KeyName name;
    int64_t code = 0;
    if (!text_copy(name.text, sizeof name.text, word))
        return false;
    replace_all(name.text, '_', ' ');
    if (SDL_strncasecmp(word, "code", 4) == 0 && text_to_integer(word + 4, &code))
        *key = code > 0 && code < SDL_NUM_SCANCODES ? (SDL_Scancode)code : KEY(UNKNOWN);
    else if (text_equal(word, "Enter")) /* as key_label shows it */
        *key = KEY(RETURN);
    else
        *key = SDL_GetScancodeFromName(name.text);
    return *key != KEY(UNKNOWN) || text_equal(word, "none");
}
