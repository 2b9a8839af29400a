#include "input/input.h"

#include <string.h>

#include "base/text_values.h"

#define STICK_FIRST_REPEAT 0.4F /* seconds */
#define STICK_REPEAT 0.12F
#define PAD_POINTER_SPEED 0.9F /* canvas heights a second */

void input_init(Input *input, const Bindings *bindings)
{
    *input = (Input){.bindings = bindings, .pixels_per_point = {1, 1}, .pointer_unseen = true};
    gamepad_init(&input->pad);
    input_consume(input);
}

void input_close(Input *input)
{
    gamepad_close(&input->pad);
}

void input_consume(Input *input)
{
    input->now = (Gesture){.action = ACTION_NONE};
}

static Nav key_nav(const Input *input, const SDL_KeyboardEvent *event)
{
    switch (event->keysym.scancode) {
    case SDL_SCANCODE_UP:
        return NAV_UP;
    case SDL_SCANCODE_DOWN:
        return NAV_DOWN;
    case SDL_SCANCODE_LEFT:
        return NAV_LEFT;
    case SDL_SCANCODE_RIGHT:
        return NAV_RIGHT;
    case SDL_SCANCODE_TAB:
        return NAV_NEXT;
    case SDL_SCANCODE_RETURN:
    case SDL_SCANCODE_KP_ENTER:
    case SDL_SCANCODE_SPACE:
        return event->repeat ? NAV_NONE : NAV_ACCEPT;
    case SDL_SCANCODE_ESCAPE:
        return event->repeat ? NAV_NONE : NAV_BACK;
    default:
        break;
    }
    /* The keys that move also steer menus, but not by being held since the fight. */
    static const Nav MOVES[] = {[ACTION_UP] = NAV_UP,
                                [ACTION_LEFT] = NAV_LEFT,
                                [ACTION_DOWN] = NAV_DOWN,
                                [ACTION_RIGHT] = NAV_RIGHT};
    const Action action = bindings_action(input->bindings, event->keysym.scancode);
    return action <= ACTION_RIGHT && !event->repeat ? MOVES[action] : NAV_NONE;
}

/* Each of these returns whether the event ends the frame. */

static bool press_key(Input *input, const SDL_KeyboardEvent *event)
{
    Gesture *now = &input->now;
    const SDL_Scancode key = event->keysym.scancode;
    if (key >= SDL_NUM_SCANCODES || (event->repeat && !input->keys[key]))
        return false;
    input->keys[key] = true;
    input->pad_in_use = false;
    now->key = key;
    now->repeated = event->repeat;
    now->shift = event->keysym.mod & KMOD_SHIFT;
    if (event->keysym.mod & (KMOD_CTRL | KMOD_GUI)) {
        /* On a layout without Latin letters, a shortcut goes by position. */
        const bool letter = key >= SDL_SCANCODE_A && key <= SDL_SCANCODE_Z;
        now->shortcut = letter && event->keysym.sym > 127 ? SDLK_a + (int)(key - SDL_SCANCODE_A)
                                                          : event->keysym.sym;
        input->keys[key] = bindings_action(input->bindings, key) == ACTION_NONE;
    } else {
        now->action = bindings_action(input->bindings, key);
        now->nav = key_nav(input, event);
        now->menu = now->nav == NAV_BACK;
    }
    return !event->repeat;
}

static bool release_key(Input *input, SDL_Scancode key)
{
    if (key < SDL_NUM_SCANCODES)
        input->keys[key] = false;
    const Action action = bindings_action(input->bindings, key);
    return action == ACTION_WALL || action == ACTION_MUD || action == ACTION_FIRE; /* a drag ends */
}

static bool move_pointer(Input *input, Vec2 to)
{
    Gesture *now = &input->now;
    now->motion = vec_add(now->motion, vec_sub(to, input->pointer));
    now->path[now->path_length++] = to;
    input->pointer = to;
    input->pointer_inside = true;
    input->pointer_unseen = false;
    return now->path_length == PATH_POINTS_MAX - 1; /* one place is kept for the gamepad */
}

static Vec2 to_canvas(const Input *input, int x, int y)
{
    return (Vec2){((float)x + 0.5F) * input->pixels_per_point.x,
                  ((float)y + 0.5F) * input->pixels_per_point.y};
}

static bool change_button(Input *input, const SDL_MouseButtonEvent *event)
{
    if (event->button > SDL_BUTTON_RIGHT)
        return false;
    const Button button = event->button == SDL_BUTTON_LEFT    ? BUTTON_LEFT
                          : event->button == SDL_BUTTON_RIGHT ? BUTTON_RIGHT
                                                              : BUTTON_MIDDLE;
    move_pointer(input, to_canvas(input, event->x, event->y));
    input->pad_in_use = false;
    input->buttons[button] = event->state == SDL_PRESSED;
    if (event->state == SDL_PRESSED)
        input->now.clicked = button;
    return true;
}

static bool change_pad(Input *input, const SDL_Event *event)
{
    const PadNews news = gamepad_handle(&input->pad, event);
    input->happened.pad = news;
    input->happened.pad.lost = news.lost && input->pad_in_use;
    input->pad_in_use = (input->pad_in_use || news.touched) && !news.lost;
    if (news.pressed == PAD_NONE)
        return news.plugged || news.unplugged;

    Gesture *now = &input->now;
    now->repeated = false;
    now->action = bindings_pad_action(news.pressed);
    now->menu = news.pressed == PAD_START;
    if (news.pressed == PAD_A && input->pad_points)
        now->clicked = BUTTON_LEFT;
    else if (news.pressed == PAD_A)
        now->nav = NAV_ACCEPT;
    else if (news.pressed == PAD_B || news.pressed == PAD_START)
        now->nav = NAV_BACK;
    return true;
}

static bool change_window(Input *input, const SDL_WindowEvent *event)
{
    if (event->event == SDL_WINDOWEVENT_FOCUS_LOST) {
        /* The releases will go to another window. */
        memset(input->keys, 0, sizeof input->keys);
        memset(input->buttons, 0, sizeof input->buttons);
        gamepad_release(&input->pad);
        input->happened.focus_lost = input->focus_elsewhere = true;
        return true;
    }
    if (event->event == SDL_WINDOWEVENT_FOCUS_GAINED)
        input->focus_elsewhere = false;
    if (event->event == SDL_WINDOWEVENT_CLOSE)
        input->happened.closed = true;
    if (event->event == SDL_WINDOWEVENT_LEAVE)
        input->pointer_inside = false;
    return event->event == SDL_WINDOWEVENT_SIZE_CHANGED;
}

static bool take_event(Input *input, const SDL_Event *event)
{
    Gesture *now = &input->now;
    switch (event->type) {
    case SDL_KEYDOWN:
        return press_key(input, &event->key);
    case SDL_KEYUP:
        return release_key(input, event->key.keysym.scancode);
    case SDL_TEXTINPUT:
        SDL_strlcat(now->typed, event->text.text, sizeof now->typed);
        return strlen(now->typed) + SDL_TEXTINPUTEVENT_TEXT_SIZE >= sizeof now->typed;
    case SDL_MOUSEMOTION:
        input->pad_in_use = false;
        return move_pointer(input, to_canvas(input, event->motion.x, event->motion.y));
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return change_button(input, &event->button);
    case SDL_MOUSEWHEEL:
        now->wheel += event->wheel.preciseY;
        return false;
    case SDL_WINDOWEVENT:
        return change_window(input, &event->window);
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        if (event->type == SDL_DROPFILE)
            text_copy(input->happened.dropped, PATH_SIZE, event->drop.file);
        SDL_free(event->drop.file);
        return true;
    case SDL_RENDER_DEVICE_RESET:
        input->happened.device_reset = true;
        return true;
    case SDL_QUIT:
        input->happened.quit = true;
        return true;
    default:
        return change_pad(input, event);
    }
}

static Nav held_direction(const Gamepad *pad)
{
    const Vec2 stick = gamepad_left_stick(pad);
    const bool sideways = fabsf(stick.x) > fabsf(stick.y);
    if (pad->held[PAD_UP] || (!sideways && stick.y < -0.5F))
        return NAV_UP;
    if (pad->held[PAD_DOWN] || (!sideways && stick.y > 0.5F))
        return NAV_DOWN;
    if (pad->held[PAD_LEFT] || stick.x < -0.5F)
        return NAV_LEFT;
    return pad->held[PAD_RIGHT] || stick.x > 0.5F ? NAV_RIGHT : NAV_NONE;
}

/* A direction held on the gamepad repeats, like a key. */
static void steer_menus(Input *input, float seconds)
{
    const Nav held = held_direction(&input->pad);
    const bool fresh = held != input->stick_nav;
    input->stick_nav = held;
    input->stick_wait -= seconds;
    if (held != NAV_NONE && input->now.nav == NAV_NONE && (fresh || input->stick_wait <= 0)) {
        input->now.nav = held;
        input->stick_wait = fresh ? STICK_FIRST_REPEAT : STICK_REPEAT;
    }
}

static void steer_pointer(Input *input, float seconds, Vec2 size)
{
    const Vec2 stick = gamepad_left_stick(&input->pad);
    if (vec_is_zero(stick) && (input->pointer_inside || !input->pad_in_use))
        return;
    const Vec2 from = input->pointer_inside ? input->pointer : vec_scale(size, 0.5F);
    const Vec2 to = vec_step(from, stick, vec_length(stick) * PAD_POINTER_SPEED * size.y * seconds);
    move_pointer(input, (Vec2){clamp_float(to.x, 0, size.x - 1), clamp_float(to.y, 0, size.y - 1)});
}

void input_gather(Input *input, float seconds, Vec2 size)
{
    input_consume(input);
    input->happened = (Happenings){0};
    /* Not SDL_PollEvent: once left early, it would hold back new events for a frame. */
    SDL_Event event;
    SDL_PumpEvents();
    while (SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0)
        if (take_event(input, &event))
            break;
    if (input->pad_points)
        steer_pointer(input, seconds, size);
    else
        steer_menus(input, seconds);
}

bool input_held(const Input *input, Action action)
{
    const SDL_Scancode *keys = input->bindings->keys[action];
    for (int place = 0; place < KEYS_PER_ACTION; place++)
        if (keys[place] != SDL_SCANCODE_UNKNOWN && input->keys[keys[place]])
            return true;
    return input->pad.held[ACTIONS[action].button] || input->now.action == action;
}

bool input_button_held(const Input *input, Button button)
{
    return input->buttons[button] ||
           (button == BUTTON_LEFT && input->pad_points && input->pad.held[PAD_A]);
}

Vec2 input_direction(const Input *input)
{
    const int x = input_held(input, ACTION_RIGHT) - input_held(input, ACTION_LEFT);
    const int y = input_held(input, ACTION_DOWN) - input_held(input, ACTION_UP);
    if (x != 0 || y != 0)
        return vec_unit((Vec2){(float)x, (float)y});
    return input->pad_points ? gamepad_right_stick(&input->pad) : gamepad_left_stick(&input->pad);
}

KeyName input_label(const Input *input, Action action)
{
    KeyName label = {""};
    const SDL_Scancode *keys = input->bindings->keys[action];
    const SDL_Scancode key = keys[0] != SDL_SCANCODE_UNKNOWN ? keys[0] : keys[1];
    if (input->pad_in_use)
        text_copy(label.text, sizeof label.text, pad_button_label(ACTIONS[action].button));
    else if (key != SDL_SCANCODE_UNKNOWN)
        label = key_label(key);
    return label;
}

KeyName input_move_label(const Input *input)
{
    if (input->pad_in_use)
        return input->pad_points ? (KeyName){"Right stick"} : (KeyName){"Left stick"};
    KeyName label = {""};
    for (int action = ACTION_UP; action <= ACTION_RIGHT; action++) {
        const KeyName key = input_label(input, (Action)action);
        if (label.text[0] && strlen(key.text) > text_character_size(key.text))
            SDL_strlcat(label.text, " ", sizeof label.text);
        SDL_strlcat(label.text, key.text, sizeof label.text);
    }
    return label;
}
