/* A file of unfinished work, and the lock that keeps other copies of the game from it. The lock has
 * a file of its own, which stays behind if the work is cut off. */
#ifndef APP_STORE_SLOT_H
#define APP_STORE_SLOT_H

#include "app/store/store.h"
#include "os/lock.h"

/* Zero is no slot. */
typedef struct {
    char path[PATH_SIZE];
    FileLock lock;
} Slot;

typedef enum {
    SLOT_GONE,
    SLOT_LEFT,    /* on purpose, or since it was offered */
    SLOT_CUT_OFF, /* by a signal or a crash: to be offered at the next start */
    SLOT_IN_USE
} SlotState;

/* A name that no other has. The file is not made yet. Says why if it fails. */
bool slot_create(Slot *slot, const Store *store, bool sandbox);

/* False, with the cause, if the file is gone or another copy has it. */
bool slot_take(Slot *slot, const char *path, Problem *problem);

/* Leaves the file in one of the first three states. Does nothing to no slot. */
void slot_release(Slot *slot, SlotState state);

SlotState slot_state(const char *path);

/* Takes it and releases it; does nothing if it cannot be taken. */
void slot_set_state(const char *path, SlotState state);

/* By its name. Anything else holds a run. */
bool slot_holds_sandbox(const char *path);

#endif
