#include "os/job.h"

#include <process.h>
#include <stdlib.h>

#include "os/windows/win32.h"

struct BackgroundJob {
    HANDLE thread;
    void (*work)(void *context);
    void *context;
};

static unsigned __stdcall run(void *argument)
{
    const BackgroundJob *job = argument;
    job->work(job->context);
    return 0;
}

BackgroundJob *job_start(void (*work)(void *context), void *context)
{
    BackgroundJob *job = malloc(sizeof *job);
    if (job) {
        *job = (BackgroundJob){.work = work, .context = context};
        /* Its stack is as large as the main thread's. NOLINTNEXTLINE(performance-no-int-to-ptr) */
        job->thread = (HANDLE)_beginthreadex(NULL, 0, run, job, 0, NULL);
        if (job->thread)
            return job;
    }
    free(job);
    work(context);
    return NULL;
}

bool job_is_done(const BackgroundJob *job)
{
    return !job || WaitForSingleObject(job->thread, 0) == WAIT_OBJECT_0;
}

void job_wait(const BackgroundJob *job, int milliseconds)
{
    if (job)
        WaitForSingleObject(job->thread, (DWORD)milliseconds);
}

void job_finish(BackgroundJob *job)
{
    if (job) {
        WaitForSingleObject(job->thread, INFINITE);
        CloseHandle(job->thread);
    }
    free(job);
}
