/* Atomic saving. The new contents go to a file beside the old one, which they replace only once
 * they are safely on the disk: a full disk or a kill leaves the old file whole. */
#ifndef OS_ATOMIC_FILE_H
#define OS_ATOMIC_FILE_H

#include <stdio.h>

#include "base/problem.h"
#include "os/path.h"

typedef struct {
    FILE *file; /* write here; save_finish notices any error */
    char path[PATH_SIZE];
    char draft[PATH_SIZE]; /* empty for a device or a pipe, which is written directly */
} Save;

/* After a success, call exactly one of the two below. */
bool save_begin(Save *save, const char *path, Problem *problem);
bool save_finish(Save *save, Problem *problem);
void save_abandon(Save *save);

/* Whether a save could begin: ask before long work whose result goes there. Changes nothing. */
bool save_check(const char *path, Problem *problem);

#endif
