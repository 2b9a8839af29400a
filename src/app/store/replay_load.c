#include "app/store/replay_load.h"

#include <stdlib.h>
#include <string.h>

#include "base/text_values.h"

/* Stands in for the assets' own guard, which reads and changes what the frame is using. */
static bool note_file(void *context, const char *path, Problem *problem)
{
    ReplayLoad *load = context;
    int place = 0;
    while (place < load->file_count && strcmp(load->files[place], path) != 0)
        place++;
    if (place == load->file_count && place < REPLAY_FILES_MAX)
        text_copy(load->files[load->file_count++], PATH_SIZE, path);
    return assets_check_not_stream(path, problem);
}

static void read_replay(void *context)
{
    ReplayLoad *load = context;
    Assets assets = *load->assets;
    assets.guard = (ReadGuard){note_file, load};
    load->ok =
        assets_load_replay(&assets, load->path, &load->recording, &load->level, &load->problem);
}

ReplayLoad *replay_load_start(const Assets *assets, const char *path)
{
    ReplayLoad *load = calloc(1, sizeof *load);
    if (!load)
        return NULL;
    load->assets = assets;
    text_copy(load->path, sizeof load->path, path);
    load->job = job_start(read_replay, load);
    return load;
}

bool replay_load_is_done(ReplayLoad *load)
{
    if (!job_is_done(load->job))
        return false;
    job_finish(load->job);
    load->job = NULL;
    for (int i = 0; i < load->file_count && load->ok; i++)
        load->ok = assets_may_read(load->assets, load->files[i], &load->problem);
    load->file_count = 0;
    if (!load->ok) {
        recording_free(&load->recording);
        level_free(&load->level);
    }
    return true;
}

void replay_load_destroy(ReplayLoad *load)
{
    if (!load)
        return;
    job_finish(load->job);
    recording_free(&load->recording);
    level_free(&load->level);
    free(load);
}
