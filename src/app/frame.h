/* The game one frame at a time. It needs SDL's events and a canvas, but no window. */
#ifndef APP_FRAME_H
#define APP_FRAME_H

#include "app/state.h"

/* Loads what the options name. `folder` is the player's, or NULL. NULL, with the cause, if a file
 * is bad or there is no font. */
App *app_create(const AppOptions *options, const char *folder, Problem *problem);

void app_destroy(App *app);

/* Ends the game with no questions, and loses nothing: unsaved work gets a file of its own. */
void app_quit_now(App *app);

/* Takes input, moves the game on by so many seconds, and paints every pixel. */
void app_frame(App *app, const Canvas *canvas, float seconds);

enum { TITLE_SIZE = LEVEL_NAME_SIZE + 64 };

/* For the window, such as "Floodwall - Basin - Paused". */
void app_title(App *app, char title[TITLE_SIZE]);

/* Seconds, from any fixed moment. */
double app_clock(void);

#endif
