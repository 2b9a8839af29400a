#include "input/gamepad.h"

#include <string.h>

enum {
    NO_PAD = -1,
    /* Apart, so that a trigger held half way does not chatter. */
    TRIGGER_DOWN = 12000,
    TRIGGER_UP = 7000
};

#define DEAD_ZONE 0.24F

static const struct {
    const char *label;
    SDL_GameControllerButton button;
} BUTTONS[PAD_BUTTONS] = {
    [PAD_NONE] = {"", SDL_CONTROLLER_BUTTON_INVALID},
    [PAD_A] = {"A", SDL_CONTROLLER_BUTTON_A},
    [PAD_B] = {"B", SDL_CONTROLLER_BUTTON_B},
    [PAD_X] = {"X", SDL_CONTROLLER_BUTTON_X},
    [PAD_Y] = {"Y", SDL_CONTROLLER_BUTTON_Y},
    [PAD_BACK] = {"Back", SDL_CONTROLLER_BUTTON_BACK},
    [PAD_START] = {"Start", SDL_CONTROLLER_BUTTON_START},
    [PAD_LEFT_STICK] = {"L3", SDL_CONTROLLER_BUTTON_LEFTSTICK},
    [PAD_RIGHT_STICK] = {"R3", SDL_CONTROLLER_BUTTON_RIGHTSTICK},
    [PAD_LEFT_BUMPER] = {"LB", SDL_CONTROLLER_BUTTON_LEFTSHOULDER},
    [PAD_RIGHT_BUMPER] = {"RB", SDL_CONTROLLER_BUTTON_RIGHTSHOULDER},
    [PAD_UP] = {"Pad up", SDL_CONTROLLER_BUTTON_DPAD_UP},
    [PAD_DOWN] = {"Pad down", SDL_CONTROLLER_BUTTON_DPAD_DOWN},
    [PAD_LEFT] = {"Pad left", SDL_CONTROLLER_BUTTON_DPAD_LEFT},
    [PAD_RIGHT] = {"Pad right", SDL_CONTROLLER_BUTTON_DPAD_RIGHT},
    [PAD_LEFT_TRIGGER] = {"LT", SDL_CONTROLLER_BUTTON_INVALID},
    [PAD_RIGHT_TRIGGER] = {"RT", SDL_CONTROLLER_BUTTON_INVALID},
};

const char *pad_button_label(PadButton button)
{
    return BUTTONS[button].label;
}

void gamepad_init(Gamepad *pad)
{
    *pad = (Gamepad){.in_use = NO_PAD};
}

void gamepad_close(Gamepad *pad)
{
    for (int i = 0; i < GAMEPADS_MAX; i++)
        if (pad->open[i])
            SDL_GameControllerClose(pad->open[i]);
    gamepad_init(pad);
}

void gamepad_release(Gamepad *pad)
{
    memset(pad->axes, 0, sizeof pad->axes);
    memset(pad->held, 0, sizeof pad->held);
}

static PadNews plug(Gamepad *pad, int device)
{
    if (SDL_GameControllerFromInstanceID(SDL_JoystickGetDeviceInstanceID(device)))
        return (PadNews){0}; /* announced twice */
    for (int i = 0; i < GAMEPADS_MAX; i++)
        if (!pad->open[i]) {
            pad->open[i] = SDL_GameControllerOpen(device);
            return (PadNews){.plugged = pad->open[i] != NULL};
        }
    return (PadNews){0};
}

static PadNews unplug(Gamepad *pad, SDL_JoystickID id)
{
    PadNews news = {.lost = id == pad->in_use};
    SDL_GameController *gone = SDL_GameControllerFromInstanceID(id);
    for (int i = 0; i < GAMEPADS_MAX && gone; i++)
        if (pad->open[i] == gone) {
            SDL_GameControllerClose(gone);
            pad->open[i] = NULL;
            news.unplugged = true;
        }
    if (news.lost) {
        gamepad_release(pad);
        pad->in_use = NO_PAD;
    }
    return news;
}

/* Whether the event is to be heeded. */
static bool take_turn(Gamepad *pad, SDL_JoystickID id, bool touched)
{
    if (touched && id != pad->in_use) {
        gamepad_release(pad);
        pad->in_use = id;
    }
    return id == pad->in_use;
}

static PadButton set_button(Gamepad *pad, PadButton button, bool down)
{
    const bool pressed = down && !pad->held[button];
    pad->held[button] = down;
    return pressed ? button : PAD_NONE;
}

static PadNews change_button(Gamepad *pad, const SDL_ControllerButtonEvent *event)
{
    PadNews news = {.touched = event->state == SDL_PRESSED};
    if (take_turn(pad, event->which, news.touched))
        for (int button = PAD_A; button < PAD_BUTTONS; button++)
            if (BUTTONS[button].button == event->button)
                news.pressed = set_button(pad, (PadButton)button, news.touched);
    return news;
}

static PadNews change_axis(Gamepad *pad, const SDL_ControllerAxisEvent *event)
{
    PadNews news = {.touched = SDL_abs(event->value) > TRIGGER_DOWN};
    if (event->axis >= SDL_CONTROLLER_AXIS_MAX || !take_turn(pad, event->which, news.touched))
        return (PadNews){0};
    pad->axes[event->axis] = event->value;
    if (event->axis >= SDL_CONTROLLER_AXIS_TRIGGERLEFT) {
        const PadButton trigger =
            event->axis == SDL_CONTROLLER_AXIS_TRIGGERLEFT ? PAD_LEFT_TRIGGER : PAD_RIGHT_TRIGGER;
        const int threshold = pad->held[trigger] ? TRIGGER_UP : TRIGGER_DOWN;
        news.pressed = set_button(pad, trigger, event->value > threshold);
    }
    return news;
}

PadNews gamepad_handle(Gamepad *pad, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_CONTROLLERDEVICEADDED:
        return plug(pad, event->cdevice.which);
    case SDL_CONTROLLERDEVICEREMOVED:
        return unplug(pad, event->cdevice.which);
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
        return change_button(pad, &event->cbutton);
    case SDL_CONTROLLERAXISMOTION:
        return change_axis(pad, &event->caxis);
    default:
        return (PadNews){0};
    }
}

static Vec2 stick(Sint16 x, Sint16 y)
{
    const Vec2 raw = {(float)x / SDL_JOYSTICK_AXIS_MAX, (float)y / SDL_JOYSTICK_AXIS_MAX};
    const float push = (vec_length(raw) - DEAD_ZONE) / (0.95F - DEAD_ZONE);
    return vec_scale(vec_unit(raw), clamp_float(push, 0, 1));
}

Vec2 gamepad_left_stick(const Gamepad *pad)
{
    return stick(pad->axes[SDL_CONTROLLER_AXIS_LEFTX], pad->axes[SDL_CONTROLLER_AXIS_LEFTY]);
}

Vec2 gamepad_right_stick(const Gamepad *pad)
{
    return stick(pad->axes[SDL_CONTROLLER_AXIS_RIGHTX], pad->axes[SDL_CONTROLLER_AXIS_RIGHTY]);
}
