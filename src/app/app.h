/* The game in a window. */
#ifndef APP_APP_H
#define APP_APP_H

#include "app/state/options.h"

/* Returns when the window is closed, or on Ctrl-C. False, with the cause, if a file named in the
 * options is bad (found before any window opens), if there is no display or font, if the display is
 * lost, or if the recording could not be written. */
bool app_run(const AppOptions *options, Problem *problem);

#endif
