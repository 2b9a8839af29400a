/* The game one frame at a time. It needs the platform's events and a canvas, but no window. */
#ifndef APP_FRAME_H
#define APP_FRAME_H

#include "app/lifecycle.h"

/* Takes input, moves the game on by so many seconds, and paints every pixel. If the first
 * scene was loading and has failed, there is none afterwards, and the game cannot go on. */
void app_frame(App *app, const Canvas *canvas, float seconds);

enum { TITLE_SIZE = LEVEL_NAME_SIZE + 64 };

/* For the window, such as "Floodwall - Basin - Paused". */
void app_title(App *app, char title[TITLE_SIZE]);

#endif
