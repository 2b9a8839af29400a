#include "audio/sound.h"

#include <stdlib.h>

#include "os/system.h"
#include "platform/platform.h"

/* The platform renders on a thread of its own, so the mixer is touched only with it locked. */
struct Sound {
    PlatformAudio *audio;
    bool heard; /* otherwise no note is begun, or they would all come at once with the device */
    Mixer mixer;
    Cues cues;
};

static void render(void *mixer, float *samples, size_t frames)
{
    mixer_render(mixer, samples, frames);
}

Sound *sound_open(void)
{
    Sound *sound = calloc(1, sizeof *sound);
    if (!sound)
        return NULL;
    mixer_init(&sound->mixer);
    sound->audio = platform_audio_open(MIXER_RATE, render, &sound->mixer);
    if (sound->audio)
        return sound;
    free(sound);
    return NULL;
}

void sound_close(Sound *sound)
{
    if (sound)
        platform_audio_close(sound->audio);
    free(sound);
}

bool sound_update(Sound *sound, double now)
{
    if (sound)
        sound->heard = platform_audio_poll(sound->audio, now);
    return sound && sound->heard;
}

void sound_set_volume(Sound *sound, float volume)
{
    if (!sound)
        return;
    volume = clamp_float(volume, 0, 1);
    platform_audio_lock(sound->audio);
    sound->mixer.volume = volume * volume; /* which the ear hears as even steps */
    platform_audio_unlock(sound->audio);
}

void sound_observe(Sound *sound, const World *world, Vec2 listener)
{
    if (!sound || !sound->heard || world->events.count == 0)
        return;
    platform_audio_lock(sound->audio);
    cues_play_events(&sound->cues, &sound->mixer, &world->events, listener, clock_seconds());
    platform_audio_unlock(sound->audio);
}

void sound_menu(Sound *sound, MenuSound which)
{
    if (!sound || !sound->heard)
        return;
    platform_audio_lock(sound->audio);
    cues_play_menu(&sound->mixer, which);
    platform_audio_unlock(sound->audio);
}
