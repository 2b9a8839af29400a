/* The notices on screen, wherever they hide least. */
#ifndef APP_SCREENS_NOTICE_CARDS_H
#define APP_SCREENS_NOTICE_CARDS_H

#include "app/state/state.h"

/* After all else, so that it knows where this frame's widgets are. */
void notice_cards_draw(App *app);

#endif
