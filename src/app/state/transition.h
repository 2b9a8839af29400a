/* Asking for another scene. */
#ifndef APP_STATE_TRANSITION_H
#define APP_STATE_TRANSITION_H

#include "app/state/state.h"

/* A new one each time, unless the command line gave one. */
uint64_t scene_seed(App *app);

/* These only set app->transition: the scene stays whole until the frame ends. */
void transition_to(App *app, Destination to);
void transition_to_level(App *app, const char *level, Mode mode);
void transition_to_replay(App *app, const char *path);

/* A level, a picture or a recording that was dropped on the window. */
void transition_to_file(App *app, const char *path);

#endif
