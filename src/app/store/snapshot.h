/* A copy of a game for another thread to write. It follows the game by copying only what has
 * changed, and only so much of that in one call. */
#ifndef APP_STORE_SNAPSHOT_H
#define APP_STORE_SNAPSHOT_H

#include "game/session/session.h"

/* Begin with zero, and use it for one session. */
typedef struct {
    Recording recording; /* owns its commands; its level is borrowed, or the planes below */
    uint8_t *cells, *current;
    uint32_t *revisions; /* for each chunk of the board, the one copied plus 1 */
} Snapshot;

typedef enum { SNAPSHOT_WHOLE, SNAPSHOT_BEHIND, SNAPSHOT_NO_MEMORY } SnapshotState;

/* Differs whenever a snapshot would. */
uint64_t snapshot_signature(const Session *session);

/* The run's recording so far. A large world's hash takes longer than a frame can spare, so it is
 * left out unless `unhurried`. */
SnapshotState snapshot_run(Snapshot *snapshot, const Session *session, bool unhurried);

/* The sandbox as it stands: a recording of no ticks, which holds the level and sets the goals and
 * sliders. `file` is where the level is saved, or empty. */
SnapshotState snapshot_sandbox(Snapshot *snapshot, const World *world, const char *name,
                               const char *file);

/* Gives a new sandbox, on such a recording's level, its goals and sliders. */
void snapshot_restore_sandbox(Session *session, const Recording *recording);

void snapshot_free(Snapshot *snapshot);

#endif
