#include "app/store/settings_bindings.h"
#include "app/store/stored_text.h"
#include "round_trip.h"

static bool parse(Bindings *bindings, const void *bytes, size_t size, Problem *problem)
{
    Text text;
    Bindings controls;
    if (!text_open_memory(&text, "fuzz.txt", bytes, size, STORED_BYTES_MAX, problem) ||
        !controls_read(&controls, &text))
        return false;
    controls_join(bindings, &controls);
    return true;
}

static void require_sound(const Bindings *bindings, Action action)
{
    const PadButton button = bindings->buttons[action];
    require(button != PAD_START, "Start is not bound");
    require(!button || bindings_pad_action(bindings, button) == action,
            "no button serves two actions");
    for (int place = 0; place < KEYS_PER_ACTION; place++) {
        const Key key = bindings->keys[action][place];
        require(!key || bindings_action(bindings, key) == action, "no key serves two actions");
        require(action_has(action, TRAIT_ADDED) || key == ACTIONS[action].keys[place],
                "the keys of settings.txt stay");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Bindings bindings = bindings_default();
    Bindings again = bindings_default();
    Problem problem = {{0}};
    if (!parse(&bindings, bytes, size, &problem)) {
        require_message(&problem, "fuzz.txt:");
        return 0;
    }
    for (Action action = 0; action < ACTION_COUNT; action++)
        require_sound(&bindings, action);
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&text, &length);
    require(file != NULL, "there is memory");
    controls_write(&bindings, file);
    fclose(file);
    require(parse(&again, text, length, &problem), problem.text);
    require(memcmp(&bindings, &again, sizeof again) == 0, "the controls survive a save");
    free(text);
    return 0;
}
