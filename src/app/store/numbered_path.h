/* Names for files that must not replace one another: run.rec, run-2.rec, run-3.rec and so on. */
#ifndef APP_STORE_NUMBERED_PATH_H
#define APP_STORE_NUMBERED_PATH_H

#include "os/path.h"

/* The first such name, from number `first` on, that nothing has yet. False if it does not fit. */
bool numbered_path_unused(char numbered[PATH_SIZE], const char *path, int first);

#endif
