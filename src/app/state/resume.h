/* Going back to unfinished work. */
#ifndef APP_STATE_RESUME_H
#define APP_STATE_RESUME_H

#include "app/state/state.h"

/* Takes the file, begins to read it, and opens the screen that sees the rest through. */
void resume_begin(App *app, const char *path);

/* Forgets what was being read. A file that no scene has taken stays, as left. */
void resume_end(App *app);

/* Opens the offer, if any work was cut off and the command line asks for a game to play. */
void resume_offer(App *app);

#endif
