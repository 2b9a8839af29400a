/* To hold the lock is to have the file open for writing, and share that with nobody. */
#include "os/lock.h"

#include <errno.h>

#include "os/windows/win32.h"

LockResult file_lock_try(FileLock *lock, const char *path)
{
    HANDLE handle = win32_open(path, GENERIC_WRITE, SHARE_ALL & ~FILE_SHARE_WRITE, OPEN_ALWAYS, 0);
    *lock = (FileLock){.held = handle != NULL, .handle = (intptr_t)handle};
    return handle ? LOCK_TAKEN : errno == EBUSY ? LOCK_BUSY : LOCK_FAILED;
}

void file_lock_release(FileLock *lock)
{
    if (lock->held)
        CloseHandle((HANDLE)lock->handle); /* NOLINT(performance-no-int-to-ptr) */
    *lock = (FileLock){0};
}
