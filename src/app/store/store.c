#include "app/store/store.h"

#include <errno.h>
#include <string.h>

#include "app/store/numbered_path.h"
#include "app/store/stored_text.h"
#include "os/atomic_file.h"
#include "os/file.h"

#define SETTINGS_FILE "settings.txt"
#define SCORES_FILE "scores.txt"

/* Moves an unreadable file out of the way. False if it is still there. */
static bool set_aside(const Store *store, const char *path, const Problem *why)
{
    char wanted[PATH_SIZE];
    char aside[PATH_SIZE];
    const bool moved = snprintf(wanted, sizeof wanted, "%s.aside", path) < PATH_SIZE &&
                       numbered_path_unused(aside, wanted, 1) && file_rename(path, aside);
    if (moved)
        notices_warn(store->notices, "%s. The file was set aside as %s.", why->text,
                     path_name(aside));
    else
        notices_warn(store->notices, "%s. The file is left as it is, and not used.", why->text);
    return moved;
}

static bool read_settings(void *settings, const char *path, Problem *problem)
{
    Text text;
    return text_open(&text, path, STORED_BYTES_MAX, problem) && settings_read(settings, &text);
}

static bool read_scores(void *scores, const char *path, Problem *problem)
{
    Text text;
    return text_open(&text, path, STORED_BYTES_MAX, problem) && scores_read(scores, &text);
}

static bool read_run(void *recording, const char *path, Problem *problem)
{
    const bool read = recording_load(recording, path, problem);
    recording_free(recording);
    return read;
}

/* Reads the file if there is one, and returns whether its place may be written. Every write asks
 * anew, since another copy of the game, perhaps a newer one, may have been there meanwhile. */
static bool claim(const Store *store, const char *path,
                  bool (*read)(void *into, const char *path, Problem *problem), void *into)
{
    Problem problem;
    return !path_is_file(path) || read(into, path, &problem) || set_aside(store, path, &problem);
}

static bool top_path(const Store *store, const char *name, char path[PATH_SIZE])
{
    return store->folder[0] && path_join(path, store->folder, name);
}

void store_open(Store *store, const char *folder, Notices *notices)
{
    char path[PATH_SIZE];
    store->notices = notices;
    store->settings = settings_default();
    store->scores.count = 0;
    if (!folder || !text_copy(store->folder, sizeof store->folder, folder)) {
        store->folder[0] = '\0';
        notices_warn(notices, "The folder for settings and scores cannot be made, so they will "
                              "last only until you quit.");
    }
    if (top_path(store, SETTINGS_FILE, path))
        claim(store, path, read_settings, &store->settings);
    if (top_path(store, SCORES_FILE, path))
        claim(store, path, read_scores, &store->scores);
}

static void write_settings(const Store *store, FILE *file)
{
    settings_write(&store->settings, file);
}

static void write_scores(const Store *store, FILE *file)
{
    scores_write(&store->scores, file);
}

static void save_text(const Store *store, const char *path, void (*write)(const Store *, FILE *))
{
    AtomicFile save;
    Problem problem;
    const bool begun = atomic_file_begin(&save, path, &problem);
    if (begun)
        write(store, save.file);
    if (!begun || !atomic_file_finish(&save, &problem))
        notices_report(store->notices, &problem);
}

void store_save_settings(Store *store)
{
    char path[PATH_SIZE];
    Settings old;
    if (top_path(store, SETTINGS_FILE, path) && claim(store, path, read_settings, &old))
        save_text(store, path, write_settings);
}

bool store_path(const Store *store, const char *inner, const char *name, char path[PATH_SIZE])
{
    char folder[PATH_SIZE];
    if (!name[0])
        return top_path(store, inner, path);
    return top_path(store, inner, folder) && path_join(path, folder, name);
}

bool store_prepare(const Store *store, const char *inner, const char *name, char path[PATH_SIZE])
{
    char folder[PATH_SIZE];
    if (!top_path(store, inner, folder) || !path_join(path, folder, name)) {
        notices_warn(store->notices, "There is no folder to keep %s in.", name);
        return false;
    }
    if (folder_make(folder))
        return true;
    notices_warn(store->notices, "%s: cannot make this folder: %s", folder, strerror(errno));
    return false;
}

void store_best_run_name(const Score *score, char name[PATH_SIZE])
{
    snprintf(name, PATH_SIZE, "best-%s-%s.rec", score->level.text,
             DIFFICULTIES[score->difficulty].name);
}

static void save_run(const Store *store, const Session *session, const char *name)
{
    char path[PATH_SIZE];
    Recording old;
    Problem problem;
    if (store->folder[0] && store_prepare(store, STORE_RUNS, name, path) &&
        claim(store, path, read_run, &old) && !session_save(session, path, &problem))
        notices_report(store->notices, &problem);
}

bool store_keep_run(Store *store, const Session *session, const Score *score)
{
    char path[PATH_SIZE];
    save_run(store, session, STORE_LAST_RUN);
    if (score->points <= 0)
        return false;

    const bool writable =
        top_path(store, SCORES_FILE, path) && claim(store, path, read_scores, &store->scores);
    const ScoreVerdict verdict = scores_offer(&store->scores, score);
    if (verdict == SCORE_NO_ROOM)
        notices_warn(store->notices, "%s holds %d scores, the most it can; remove some lines.",
                     SCORES_FILE, SCORES_MAX);
    if (verdict != SCORE_BEST)
        return false;
    if (writable) {
        save_text(store, path, write_scores);
        store_best_run_name(score, path);
        save_run(store, session, path);
    }
    return true;
}
