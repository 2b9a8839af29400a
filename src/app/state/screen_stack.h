/* The screens that are open, one over another. */
#ifndef APP_STATE_SCREEN_STACK_H
#define APP_STATE_SCREEN_STACK_H

#include "app/state/state.h"

Screen screens_top(const App *app);
Layer *screens_layer(App *app);

/* Each uses up the press that caused it. */
void screens_open(App *app, Screen screen);
void screens_close(App *app);
void screens_reset(App *app, Screen only);

#endif
