/* Gamepads, plugged in at any time. The one touched last is the one in use. */
#ifndef INPUT_GAMEPAD_H
#define INPUT_GAMEPAD_H

#include <SDL.h>

#include "base/geometry.h"

/* Triggers count as buttons. */
typedef enum {
    PAD_NONE,
    PAD_A,
    PAD_B,
    PAD_X,
    PAD_Y,
    PAD_BACK,
    PAD_START,
    PAD_LEFT_STICK,
    PAD_RIGHT_STICK,
    PAD_LEFT_BUMPER,
    PAD_RIGHT_BUMPER,
    PAD_UP,
    PAD_DOWN,
    PAD_LEFT,
    PAD_RIGHT,
    PAD_LEFT_TRIGGER,
    PAD_RIGHT_TRIGGER,
    PAD_BUTTONS
} PadButton;

const char *pad_button_label(PadButton button);

enum { GAMEPADS_MAX = 8 };

typedef struct {
    SDL_GameController *open[GAMEPADS_MAX];
    SDL_JoystickID in_use;
    Sint16 axes[SDL_CONTROLLER_AXIS_MAX];
    bool held[PAD_BUTTONS];
} Gamepad;

/* What one event meant. */
typedef struct {
    PadButton pressed;
    bool touched; /* on purpose: a stick's drift does not count */
    bool plugged, unplugged;
    bool lost; /* the one in use was unplugged */
} PadNews;

void gamepad_init(Gamepad *pad);
void gamepad_close(Gamepad *pad);
PadNews gamepad_handle(Gamepad *pad, const SDL_Event *event);
void gamepad_release(Gamepad *pad);

/* Zero within the dead zone, and rising from there to a length of 1. */
Vec2 gamepad_left_stick(const Gamepad *pad);
Vec2 gamepad_right_stick(const Gamepad *pad);

#endif
