/* Names for files that must not replace one another: run.rec, run-2.rec, run-3.rec and so on. */
#ifndef APP_NUMBERED_PATH_H
#define APP_NUMBERED_PATH_H

#include "game/path.h"

/* The first such name, from number `first` on, that nothing has yet. False if it does not fit. */
bool numbered_path_unused(char numbered[PATH_SIZE], const char *path, int first);

#endif
