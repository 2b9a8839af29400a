/* An advisory lock on a file, which the system lets go when the process ends, however it ends. */
#ifndef OS_LOCK_H
#define OS_LOCK_H

#include <stdbool.h>
#include <stdint.h>

/* Zero is a lock that is not held. */
typedef struct {
    bool held;
    intptr_t handle;
} FileLock;

typedef enum {
    LOCK_TAKEN,
    LOCK_BUSY,  /* another FileLock holds it, in this process or another */
    LOCK_FAILED /* the file cannot be made, or its file system has no locks; see errno */
} LockResult;

/* Never waits. Makes an empty file if there is none. Its holder may remove the file. */
LockResult file_lock_try(FileLock *lock, const char *path);

/* Does nothing to a lock that is not held. */
void file_lock_release(FileLock *lock);

#endif
