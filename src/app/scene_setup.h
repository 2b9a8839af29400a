/* Making the scene that a transition leads to. */
#ifndef APP_SCENE_SETUP_H
#define APP_SCENE_SETUP_H

#include "app/state/state.h"

/* Started, and ready to show. NULL, with the cause, if it cannot be made. */
Scene *scene_for_transition(App *app, const Transition *transition, Problem *problem);

#endif
