#include "audio/sound.h"

#include <SDL.h>
#include <stdlib.h>

#include "audio/cues.h"

enum { BUFFER_FRAMES = 512 };

/* SDL renders on a thread of its own, so the mixer is touched only with the device locked. */
struct Sound {
    SDL_AudioDeviceID device;
    Mixer mixer;
    Cues cues;
};

static void SDLCALL fill_buffer(void *context, Uint8 *bytes, int size)
{
    mixer_render(context, (float *)(void *)bytes, (size_t)size / (2 * sizeof(float)));
}

Sound *sound_open(void)
{
    Sound *sound = calloc(1, sizeof *sound);
    if (!sound || SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) {
        free(sound);
        return NULL;
    }
    mixer_init(&sound->mixer);
    /* No change is allowed, so SDL converts to whatever the device takes. */
    const SDL_AudioSpec wanted = {.freq = MIXER_RATE,
                                  .format = AUDIO_F32SYS,
                                  .channels = 2,
                                  .samples = BUFFER_FRAMES,
                                  .callback = fill_buffer,
                                  .userdata = &sound->mixer};
    sound->device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    if (sound->device == 0) {
        sound_close(sound);
        return NULL;
    }
    SDL_PauseAudioDevice(sound->device, 0);
    return sound;
}

void sound_close(Sound *sound)
{
    if (!sound)
        return;
    if (sound->device)
        SDL_CloseAudioDevice(sound->device);
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
    free(sound);
}

void sound_set_volume(Sound *sound, float volume)
{
    if (!sound)
        return;
    volume = clamp_float(volume, 0, 1);
    SDL_LockAudioDevice(sound->device);
    sound->mixer.volume = volume * volume; /* which the ear hears as even steps */
    SDL_UnlockAudioDevice(sound->device);
}

void sound_observe(Sound *sound, const World *world, Vec2 listener)
{
    if (!sound || world->events.count == 0)
        return;
    SDL_LockAudioDevice(sound->device);
    cues_play_events(&sound->cues, &sound->mixer, &world->events, listener,
                     (double)SDL_GetTicks64() / 1000);
    SDL_UnlockAudioDevice(sound->device);
}

void sound_menu(Sound *sound, MenuSound which)
{
    if (!sound)
        return;
    SDL_LockAudioDevice(sound->device);
    cues_play_menu(&sound->mixer, which);
    SDL_UnlockAudioDevice(sound->device);
}
