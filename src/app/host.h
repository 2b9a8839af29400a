/* What the game tells its host, and hears from it, besides frames and input. */
#ifndef APP_HOST_H
#define APP_HOST_H

#include "app/state/state.h"

/* After each frame: full screen, title, cursor and keys one way, and warnings the other. */
void host_update(App *app, PlatformWindow *window);

#endif
