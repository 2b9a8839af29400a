/* All that the window shows while a large scene is made. */
#ifndef APP_SCREENS_LOADING_BAR_H
#define APP_SCREENS_LOADING_BAR_H

#include "app/state/state.h"

void loading_bar_draw(App *app);

#endif
