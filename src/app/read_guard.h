/* What the window may read: nothing that --record then replaces, and nothing that could hang it. */
#ifndef APP_READ_GUARD_H
#define APP_READ_GUARD_H

#include "app/state/state.h"

/* Call it before the first scene is loaded. False if --record names the settings or the scores. */
bool read_guard_install(App *app, Problem *problem);

#endif
