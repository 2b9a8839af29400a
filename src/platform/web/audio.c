/* Sound is rendered between frames, a little ahead, so there is nothing to lock. */
#include <stdlib.h>

#include "platform/web/page.h"

enum { BLOCK_FRAMES = 4096 };

struct PlatformAudio {
    AudioRender *render;
    void *context;
    float samples[2 * BLOCK_FRAMES];
};

PlatformAudio *platform_audio_open(int rate, AudioRender *render, void *context)
{
    PlatformAudio *audio = page_audio_open(rate) ? malloc(sizeof *audio) : NULL;
    if (audio) {
        audio->render = render;
        audio->context = context;
    }
    return audio;
}

void platform_audio_close(PlatformAudio *audio)
{
    free(audio);
}

bool platform_audio_poll(PlatformAudio *audio, double now)
{
    (void)now;
    const int room = page_audio_room();
    for (int left = room; left > 0; left -= BLOCK_FRAMES) {
        const int frames = min_int(left, BLOCK_FRAMES);
        audio->render(audio->context, audio->samples, (size_t)frames);
        page_audio_queue(audio->samples, frames);
    }
    return room >= 0;
}

void platform_audio_lock(PlatformAudio *audio)
{
    (void)audio;
}

void platform_audio_unlock(PlatformAudio *audio)
{
    (void)audio;
}
