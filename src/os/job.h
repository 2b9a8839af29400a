/* Work in the background, so that a frame need not wait for the disk. */
#ifndef OS_JOB_H
#define OS_JOB_H

#include <stdbool.h>

typedef struct BackgroundJob BackgroundJob;

/* False where no job ever gets a thread, so that long work is better done a little each frame. */
static inline bool job_has_threads(void)
{
#ifdef __wasm__
    return false;
#else
    return true;
#endif
}

/* Calls `work` on a thread of its own. Where there can be none it calls it at once, and returns
 * NULL, which the functions below take for a job that is done. */
BackgroundJob *job_start(void (*work)(void *context), void *context);

/* Never waits. */
bool job_is_done(const BackgroundJob *job);

/* Waits until it is done, or for about so many milliseconds. */
void job_wait(const BackgroundJob *job, int milliseconds);

/* Waits until it is done, and frees it. `context` is then the caller's again. */
void job_finish(BackgroundJob *job);

#endif
