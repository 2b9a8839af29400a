/* From SDL's events to ours. Each translator returns whether the event means anything to us. */
#include <SDL.h>

#include "base/text_values.h"
#include "platform/platform.h"

_Static_assert((int)KEY_CODES == (int)SDL_NUM_SCANCODES && (int)KEY_RGUI == (int)SDL_SCANCODE_RGUI,
               "SDL's scancodes are USB's too");
_Static_assert((int)AXIS_COUNT == (int)SDL_CONTROLLER_AXIS_MAX &&
                   (int)AXIS_LEFT_TRIGGER == (int)SDL_CONTROLLER_AXIS_TRIGGERLEFT,
               "the axes are in SDL's order");
_Static_assert(INPUT_TEXT_SIZE == SDL_TEXTINPUTEVENT_TEXT_SIZE, "typed text comes whole");

static const PadButton PAD_BUTTON_OF[] = {
    [SDL_CONTROLLER_BUTTON_A] = PAD_A,
    [SDL_CONTROLLER_BUTTON_B] = PAD_B,
    [SDL_CONTROLLER_BUTTON_X] = PAD_X,
    [SDL_CONTROLLER_BUTTON_Y] = PAD_Y,
    [SDL_CONTROLLER_BUTTON_BACK] = PAD_BACK,
    [SDL_CONTROLLER_BUTTON_START] = PAD_START,
    [SDL_CONTROLLER_BUTTON_LEFTSTICK] = PAD_LEFT_STICK,
    [SDL_CONTROLLER_BUTTON_RIGHTSTICK] = PAD_RIGHT_STICK,
    [SDL_CONTROLLER_BUTTON_LEFTSHOULDER] = PAD_LEFT_BUMPER,
    [SDL_CONTROLLER_BUTTON_RIGHTSHOULDER] = PAD_RIGHT_BUMPER,
    [SDL_CONTROLLER_BUTTON_DPAD_UP] = PAD_UP,
    [SDL_CONTROLLER_BUTTON_DPAD_DOWN] = PAD_DOWN,
    [SDL_CONTROLLER_BUTTON_DPAD_LEFT] = PAD_LEFT,
    [SDL_CONTROLLER_BUTTON_DPAD_RIGHT] = PAD_RIGHT,
};

static bool become(InputEvent *event, InputType type)
{
    event->type = type;
    return true;
}

/* SDL counts in whole points; the pointer is in the middle of one. */
static Vec2 middle_of(int x, int y)
{
    return (Vec2){(float)x + 0.5F, (float)y + 0.5F};
}

static bool translate_key(const SDL_KeyboardEvent *from, InputEvent *event)
{
    const SDL_Keysym *keysym = &from->keysym;
    event->key = (Key)keysym->scancode;
    event->character = keysym->sym & SDLK_SCANCODE_MASK ? 0 : (uint32_t)keysym->sym;
    event->down = from->type == SDL_KEYDOWN;
    event->repeat = from->repeat;
    event->shift = keysym->mod & KMOD_SHIFT;
    event->command = keysym->mod & (KMOD_CTRL | KMOD_GUI);
    return keysym->scancode < SDL_NUM_SCANCODES && become(event, INPUT_KEY);
}

static bool translate_button(const SDL_MouseButtonEvent *from, InputEvent *event)
{
    event->button = from->button == SDL_BUTTON_LEFT    ? BUTTON_LEFT
                    : from->button == SDL_BUTTON_RIGHT ? BUTTON_RIGHT
                                                       : BUTTON_MIDDLE;
    event->down = from->state == SDL_PRESSED;
    event->at = middle_of(from->x, from->y);
    return from->button <= SDL_BUTTON_RIGHT && become(event, INPUT_POINTER_BUTTON);
}

static bool translate_window(const SDL_WindowEvent *from, InputEvent *event)
{
    switch (from->event) {
    case SDL_WINDOWEVENT_FOCUS_GAINED:
        return become(event, INPUT_FOCUS_GAINED);
    case SDL_WINDOWEVENT_FOCUS_LOST:
        return become(event, INPUT_FOCUS_LOST);
    case SDL_WINDOWEVENT_LEAVE:
        return become(event, INPUT_POINTER_LEFT);
    case SDL_WINDOWEVENT_SIZE_CHANGED:
        return become(event, INPUT_RESIZED);
    case SDL_WINDOWEVENT_CLOSE:
        return become(event, INPUT_CLOSED);
    default:
        return false;
    }
}

static bool translate_drop(const SDL_DropEvent *from, InputEvent *event)
{
    text_copy(event->text, sizeof event->text, from->file);
    SDL_free(from->file);
    return from->type == SDL_DROPFILE && become(event, INPUT_FILE_DROPPED);
}

/* SDL keeps the list of open gamepads, and closes them when it quits. It may announce one twice. */
static bool plug(int index, InputEvent *event)
{
    event->device = SDL_JoystickGetDeviceInstanceID(index);
    return !SDL_GameControllerFromInstanceID(event->device) && SDL_GameControllerOpen(index) &&
           become(event, INPUT_PAD_PLUGGED);
}

static bool unplug(SDL_JoystickID device, InputEvent *event)
{
    SDL_GameController *gone = SDL_GameControllerFromInstanceID(device);
    if (gone)
        SDL_GameControllerClose(gone);
    event->device = device;
    return gone && become(event, INPUT_PAD_UNPLUGGED);
}

static bool translate_pad_button(const SDL_ControllerButtonEvent *from, InputEvent *event)
{
    event->device = from->which;
    event->pad_button =
        from->button < SDL_arraysize(PAD_BUTTON_OF) ? PAD_BUTTON_OF[from->button] : PAD_NONE;
    event->down = from->state == SDL_PRESSED;
    return become(event, INPUT_PAD_BUTTON);
}

static bool translate_pad_axis(const SDL_ControllerAxisEvent *from, InputEvent *event)
{
    event->device = from->which;
    event->axis = (PadAxis)from->axis;
    event->amount = max_float((float)from->value / SDL_JOYSTICK_AXIS_MAX, -1);
    return from->axis < AXIS_COUNT && become(event, INPUT_PAD_AXIS);
}

static bool translate(const SDL_Event *from, InputEvent *event)
{
    switch (from->type) {
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        return translate_key(&from->key, event);
    case SDL_TEXTINPUT:
        text_copy(event->text, INPUT_TEXT_SIZE, from->text.text);
        return become(event, INPUT_TEXT);
    case SDL_MOUSEMOTION:
        event->at = middle_of(from->motion.x, from->motion.y);
        return become(event, INPUT_POINTER_MOVED);
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return translate_button(&from->button, event);
    case SDL_MOUSEWHEEL:
        event->amount = from->wheel.preciseY;
        return become(event, INPUT_WHEEL);
    case SDL_WINDOWEVENT:
        return translate_window(&from->window, event);
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        return translate_drop(&from->drop, event);
    case SDL_CONTROLLERDEVICEADDED:
        return plug(from->cdevice.which, event);
    case SDL_CONTROLLERDEVICEREMOVED:
        return unplug(from->cdevice.which, event);
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
        return translate_pad_button(&from->cbutton, event);
    case SDL_CONTROLLERAXISMOTION:
        return translate_pad_axis(&from->caxis, event);
    case SDL_QUIT:
        return become(event, INPUT_QUIT);
    default:
        return false;
    }
}

void platform_pump_events(void)
{
    SDL_PumpEvents();
}

/* Not SDL_PollEvent: once left early, it would hold back new events for a frame. */
bool platform_next_event(InputEvent *event)
{
    SDL_Event from;
    while (SDL_PeepEvents(&from, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0) {
        *event = (InputEvent){0};
        if (translate(&from, event))
            return true;
    }
    return false;
}

bool platform_start_gamepads(Problem *problem)
{
    return SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0 ||
           problem_set(problem, "Gamepads cannot be used: %s", SDL_GetError());
}

void platform_key_label(Key key, char *label, size_t size)
{
    text_copy(label, size, SDL_GetKeyName(SDL_GetKeyFromScancode((SDL_Scancode)key)));
}

void platform_clipboard_text(char *text, size_t size)
{
    char *held = SDL_GetClipboardText();
    text_copy(text, size, held ? held : "");
    SDL_free(held);
}
