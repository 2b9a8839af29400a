#include "os/job.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

enum { STACK_BYTES = 8 << 20 }; /* a main thread's; macOS and musl give others far less */

struct BackgroundJob {
    pthread_t thread;
    void (*work)(void *context);
    void *context;
    atomic_bool done;
};

static void *run(void *argument)
{
    BackgroundJob *job = argument;
    job->work(job->context);
    atomic_store(&job->done, true);
    return NULL;
}

static bool start_thread(BackgroundJob *job)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = pthread_create(&job->thread, &attributes, run, job) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

BackgroundJob *job_start(void (*work)(void *context), void *context)
{
    BackgroundJob *job = malloc(sizeof *job);
    if (job) {
        job->work = work;
        job->context = context;
        atomic_init(&job->done, false);
        if (start_thread(job))
            return job;
    }
    free(job);
    work(context);
    return NULL;
}

bool job_is_done(const BackgroundJob *job)
{
    return !job || atomic_load(&job->done);
}

void job_wait(const BackgroundJob *job, int milliseconds)
{
    for (int waited = 0; waited < milliseconds && !job_is_done(job); waited++)
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

void job_finish(BackgroundJob *job)
{
    if (job)
        pthread_join(job->thread, NULL);
    free(job);
}
