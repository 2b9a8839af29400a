/* Making the scene that a transition leads to. */
#ifndef APP_SCENE_SETUP_H
#define APP_SCENE_SETUP_H

#include "app/state/transition.h"

/* A new one each time, unless the command line gave one. */
uint64_t scene_seed(App *app);

/* Started, and ready to show. NULL, with the cause, if it cannot be made. */
Scene *scene_for_transition(App *app, const Transition *transition, Problem *problem);

#endif
