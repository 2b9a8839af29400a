#include "flowfield/port/threads.h"

#if !defined(FF_NO_THREADS) && defined(_WIN32)

#include "flowfield/port/windows_api.h"

_Static_assert(sizeof(SRWLOCK) == sizeof(Mutex) && sizeof(CONDITION_VARIABLE) == sizeof(Condition),
               "threads.h has room for them");

static unsigned __stdcall run_windows_thread(void *argument)
{
    const Thread *thread = argument;
    thread->run(thread->argument);
    return 0;
}

bool ff__thread_start(Thread *thread)
{
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, run_windows_thread, thread, 0, NULL);
    return thread->handle != NULL;
}

void ff__thread_join(Thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

void ff__thread_yield(void)
{
    SwitchToThread();
}

bool ff__mutex_init(Mutex *mutex)
{
    InitializeSRWLock((SRWLOCK *)mutex);
    return true;
}

void ff__mutex_destroy(Mutex *mutex)
{
    (void)mutex; /* it holds nothing */
}

void ff__mutex_lock(Mutex *mutex)
{
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void ff__mutex_unlock(Mutex *mutex)
{
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

bool ff__condition_init(Condition *condition)
{
    InitializeConditionVariable((CONDITION_VARIABLE *)condition);
    return true;
}

void ff__condition_destroy(Condition *condition)
{
    (void)condition; /* it holds nothing */
}

void ff__condition_wait(Condition *condition, Mutex *mutex)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex, INFINITE, 0);
}

void ff__condition_broadcast(Condition *condition)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition);
}

#endif
