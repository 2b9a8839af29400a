/* What the player can ask for, and the keys and gamepad buttons that ask for it. Keys are known
 * by their position, so that WASD is the same four keys on every layout. */
#ifndef INPUT_BINDINGS_H
#define INPUT_BINDINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "input/gamepad.h"
#include "input/key_names.h"

typedef enum {
    ACTION_UP,
    ACTION_LEFT,
    ACTION_DOWN,
    ACTION_RIGHT,
    ACTION_FIRE,
    ACTION_DASH,
    ACTION_WALL,
    ACTION_MUD,
    ACTION_NEXT,
    ACTION_READY,
    ACTION_COST,
    ACTION_ARROWS,
    ACTION_INTEGRATION,
    ACTION_STREAMLINES,
    ACTION_FIELD,
    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_PAUSE,
    ACTION_STEP,
    ACTION_LESS,
    ACTION_MORE,
    ACTION_RESTART,
    ACTION_GOAL,
    ACTION_POUR,
    ACTION_CLEAR,
    ACTION_TRY,
    ACTION_SLOT_1,
    ACTION_SLOT_9 = ACTION_SLOT_1 + 8,
    ACTION_HELP,
    ACTION_TIMINGS,
    ACTION_FULL_SCREEN,
    ACTION_SCREENSHOT,
    ACTION_COUNT,
    ACTION_NONE = ACTION_COUNT
} Action;

enum { KEYS_PER_ACTION = 2 };

typedef struct {
    const char *name; /* one word, as the settings file writes it */
    const char *label;
    Key keys[KEYS_PER_ACTION]; /* the defaults */
    PadButton button;
} ActionInfo;

extern const ActionInfo ACTIONS[ACTION_COUNT];

/* No key serves two actions. KEY_NONE is an empty place. */
typedef struct {
    Key keys[ACTION_COUNT][KEYS_PER_ACTION];
} Bindings;

Bindings bindings_default(void);
Action bindings_action(const Bindings *bindings, Key key);
Action bindings_pad_action(PadButton button);

/* Escape always opens the menu, and Ctrl and its like begin shortcuts. */
bool bindings_allow(Key key);

/* If the key served another action, that one gets the key that this replaces, and is returned. */
Action bindings_assign(Bindings *bindings, Action action, int place, Key key);

#endif
