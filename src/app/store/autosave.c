#include "app/store/autosave.h"

enum { COMMANDS_A_SLICE = 768 }; /* about a millisecond of work */

static void write_snapshot(void *context)
{
    Autosave *autosave = context;
    autosave->written =
        recording_save(&autosave->snapshot.recording, autosave->slot.path, &autosave->problem);
}

static void begin_write(Autosave *autosave)
{
    autosave->writing = true;
    if (job_has_threads())
        autosave->job = job_start(write_snapshot, autosave);
    else
        autosave->written = autosave->slicing =
            recording_writer_begin(&autosave->writer, &autosave->snapshot.recording,
                                   autosave->slot.path, &autosave->problem);
}

/* Never waits. True if finish_write would not either. */
static bool advance_write(Autosave *autosave)
{
    return autosave->slicing ? recording_writer_advance(&autosave->writer, COMMANDS_A_SLICE)
                             : job_is_done(autosave->job);
}

static void report(Autosave *autosave, const Store *store)
{
    if (!autosave->written && !autosave->warned)
        notices_warn(store->notices, "What is unfinished could not be kept: %s",
                     autosave->problem.text);
    autosave->warned = !autosave->written;
    if (!autosave->written)
        autosave->signature = 0;
}

/* False if there was no write to wait for. */
static bool finish_write(Autosave *autosave)
{
    const bool was_writing = autosave->writing;
    job_finish(autosave->job);
    if (autosave->slicing)
        autosave->written = recording_writer_finish(&autosave->writer, &autosave->problem);
    autosave->job = NULL;
    autosave->slicing = false;
    autosave->writing = false;
    return was_writing;
}

static bool is_sandbox(AutosaveSubject subject)
{
    return subject.session->world->setup.mode == MODE_SANDBOX;
}

/* That there is no folder, or none can be made, is told once. */
static bool have_slot(Autosave *autosave, const Store *store, AutosaveSubject subject)
{
    if (!autosave->slot.path[0] && store->folder[0] && !autosave->warned)
        autosave->warned = !slot_create(&autosave->slot, store, is_sandbox(subject));
    return autosave->slot.path[0];
}

static SnapshotState gather(Autosave *autosave, const Store *store, AutosaveSubject subject,
                            bool unhurried)
{
    Snapshot *snapshot = &autosave->snapshot;
    const SnapshotState state =
        is_sandbox(subject)
            ? snapshot_sandbox(snapshot, subject.session->world, subject.name, subject.file)
            : snapshot_run(snapshot, subject.session, unhurried);
    if (state == SNAPSHOT_NO_MEMORY) {
        autosave->written = problem_set(&autosave->problem, "there is not enough memory");
        report(autosave, store);
    }
    return state;
}

void autosave_advance(Autosave *autosave, const Store *store, AutosaveSubject subject,
                      float seconds)
{
    autosave->seconds += seconds;
    if (!advance_write(autosave))
        return;
    if (finish_write(autosave))
        report(autosave, store);
    if (autosave->seconds < AUTOSAVE_SECONDS)
        return;
    const uint64_t signature = snapshot_signature(subject.session);
    if (signature == autosave->signature || !have_slot(autosave, store, subject))
        return;
    const SnapshotState state = gather(autosave, store, subject, false);
    if (state != SNAPSHOT_BEHIND)
        autosave->seconds = 0;
    if (state == SNAPSHOT_WHOLE) {
        autosave->signature = signature;
        begin_write(autosave);
    }
}

void autosave_withdraw(Autosave *autosave, float seconds)
{
    autosave->seconds += seconds;
    if (autosave->slot.path[0] && advance_write(autosave))
        autosave_close(autosave, SLOT_GONE);
}

bool autosave_flush(Autosave *autosave, const Store *store, AutosaveSubject subject)
{
    finish_write(autosave);
    autosave->warned = false;
    if (!have_slot(autosave, store, subject))
        return false;
    SnapshotState state = SNAPSHOT_BEHIND;
    while (state == SNAPSHOT_BEHIND)
        state = gather(autosave, store, subject, true);
    if (state == SNAPSHOT_WHOLE)
        write_snapshot(autosave);
    report(autosave, store);
    return autosave->written;
}

void autosave_close(Autosave *autosave, SlotState state)
{
    finish_write(autosave);
    slot_release(&autosave->slot, state);
    snapshot_free(&autosave->snapshot);
    *autosave = (Autosave){0};
}
