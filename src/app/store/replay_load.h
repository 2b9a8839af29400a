/* Reading a recording and its level in the background: one of some hours takes many frames. */
#ifndef APP_STORE_REPLAY_LOAD_H
#define APP_STORE_REPLAY_LOAD_H

#include "load/assets.h"
#include "os/job.h"

typedef struct {
    const Assets *assets;
    char path[PATH_SIZE];
    BackgroundJob *job;
    /* Once it is done. Whoever moves one of the first two out leaves zero in its place. */
    Recording recording;
    Level level;
    bool ok;
    Problem problem;
} ReplayLoad;

/* Borrows the assets. NULL if there is no memory. */
ReplayLoad *replay_load_start(const Assets *assets, const char *path);

/* Never waits. */
bool replay_load_is_done(ReplayLoad *load);

/* Waits until it is done. Accepts NULL. */
void replay_load_destroy(ReplayLoad *load);

#endif
