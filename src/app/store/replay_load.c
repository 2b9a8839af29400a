#include "app/store/replay_load.h"

#include <stdlib.h>

#include "base/text_values.h"

static void read_replay(void *context)
{
    ReplayLoad *load = context;
    load->ok = assets_load_replay(load->assets, load->path, &load->recording, &load->level,
                                  &load->problem);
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
