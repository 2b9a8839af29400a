/* Beginning and ending the game in the window. */
#ifndef APP_LIFECYCLE_H
#define APP_LIFECYCLE_H

#include "app/state/state.h"

/* Loads what the options name. `folder` is the player's, or NULL. NULL, with the cause, if a file
 * is bad or there is no font. */
App *app_create(const AppOptions *options, const char *folder, Problem *problem);

void app_destroy(App *app);

/* Ends the game with no questions, and loses nothing: what is unfinished is offered at the next
 * start. */
void app_quit_now(App *app);

/* Seconds, from any fixed moment. */
double app_clock(void);

#endif
