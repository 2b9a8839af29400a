/* Lists of levels and of recordings. Their files are read one a frame, as they come into view, so
 * that a long list opens at once. */
#ifndef APP_STORE_CATALOGUE_H
#define APP_STORE_CATALOGUE_H

#include "app/store/store.h"
#include "draw/canvas.h"
#include "load/assets.h"

enum { CATALOGUE_MAX = 1000 };

typedef struct {
    char path[PATH_SIZE]; /* or a shipped level's name */
    char name[LEVEL_NAME_SIZE];
    bool shipped;
    bool read;
    bool broken;
    int width, height;
    ScoreKey key;
    Canvas preview;
    Setup setup; /* these two of a recording */
    int64_t ticks;
} Entry;

typedef struct {
    Entry *entries;
    int count;
} Catalogue;

/* Each replaces what was listed. Shipped levels come first; `left_out` names one, or is NULL. */
void catalogue_list_levels(Catalogue *catalogue, const Assets *assets, const Store *store,
                           const char *left_out);
void catalogue_list_runs(Catalogue *catalogue, const Store *store);
void catalogue_free(Catalogue *catalogue);

/* The size of the preview is in pixels. */
void entry_read_level(Entry *entry, const Assets *assets, uint64_t seed, int width, int height);
void entry_read_run(Entry *entry, const Assets *assets, int width, int height);

/* It has not been read, or its preview has another size. */
bool entry_is_stale(const Entry *entry, int width, int height);

#endif
