#include "flowfield/port/threads.h"

#if !defined(FF_NO_THREADS) && !defined(_WIN32)

#include <sched.h>
#include <stddef.h>

static void *run_posix_thread(void *argument)
{
    const Thread *thread = argument;
    thread->run(thread->argument);
    return NULL;
}

bool ff__thread_start(Thread *thread)
{
    return pthread_create(&thread->handle, NULL, run_posix_thread, thread) == 0;
}

void ff__thread_join(Thread *thread)
{
    pthread_join(thread->handle, NULL);
}

void ff__thread_yield(void)
{
    sched_yield();
}

bool ff__mutex_init(Mutex *mutex)
{
    return pthread_mutex_init(mutex, NULL) == 0;
}

void ff__mutex_destroy(Mutex *mutex)
{
    pthread_mutex_destroy(mutex);
}

void ff__mutex_lock(Mutex *mutex)
{
    pthread_mutex_lock(mutex);
}

void ff__mutex_unlock(Mutex *mutex)
{
    pthread_mutex_unlock(mutex);
}

bool ff__condition_init(Condition *condition)
{
    return pthread_cond_init(condition, NULL) == 0;
}

void ff__condition_destroy(Condition *condition)
{
    pthread_cond_destroy(condition);
}

void ff__condition_wait(Condition *condition, Mutex *mutex)
{
    pthread_cond_wait(condition, mutex);
}

void ff__condition_broadcast(Condition *condition)
{
    pthread_cond_broadcast(condition);
}

#endif
