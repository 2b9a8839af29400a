/* What input means, and what is shown beside the world, in each role. */
#ifndef APP_MODES_ROLES_H
#define APP_MODES_ROLES_H

#include "app/state/screen_stack.h"
#include "app/state/transition.h"

/* Where the pointer is on the level. */
typedef struct {
    Trail trail;
    bool on_stage; /* in the window, and not over a panel */
} Pointing;

typedef struct {
    /* `again`: the same role on the same level has just ended. */
    void (*begin)(App *app, bool again);
    /* Turns input into commands. Not called under a menu. May be NULL, as may those below. */
    void (*control)(App *app, const Pointing *pointing);
    /* Fills in app->picture and app->hints. Returns the room that its panels take, unscaled. */
    Insets (*describe)(App *app);
    /* Draws and answers its panels. `room` is the window less the HUD's bars. */
    void (*panels)(App *app, Box room);
} RoleInfo;

extern const RoleInfo DEMO_ROLE, SURVIVAL_ROLE, SQUADS_ROLE, EDITOR_ROLE, TOUR_ROLE, WATCH_ROLE;
extern const RoleInfo *const ROLES[ROLE_COUNT];

/* Hands a replay that has reached its end to the person, paused, as a game of their own. */
void role_take_over(App *app);

/* The left button, or whatever does its work on the keyboard and the gamepad. */
bool role_primary_pressed(const Input *input);
bool role_primary_held(const Input *input);

#endif
