#include "os/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Its last holder may have removed the file between our opening and locking it. */
static bool is_still_at(const char *path, int descriptor)
{
    struct stat named;
    struct stat opened;
    return stat(path, &named) == 0 && fstat(descriptor, &opened) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

LockResult file_lock_try(FileLock *lock, const char *path)
{
    *lock = (FileLock){0};
    const int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
    if (descriptor < 0)
        return LOCK_FAILED;
    /* Not fcntl's locks, which a process loses when it closes any descriptor of the file. */
    const int error = flock(descriptor, LOCK_EX | LOCK_NB) != 0 ? errno
                      : is_still_at(path, descriptor)           ? 0
                                                                : EWOULDBLOCK;
    if (!error) {
        *lock = (FileLock){.held = true, .handle = descriptor};
        return LOCK_TAKEN;
    }
    close(descriptor);
    errno = error;
    return error == EWOULDBLOCK ? LOCK_BUSY : LOCK_FAILED;
}

void file_lock_release(FileLock *lock)
{
    if (lock->held)
        close((int)lock->handle);
    *lock = (FileLock){0};
}
