#include "audio/mixer.h"

#include <string.h>

#include "base/geometry.h"

#define SHORTEST_ATTACK 0.002F
#define LAST_LEVEL 0.002F            /* of its first, when a note ends */
#define RECOVERY (2.0F / MIXER_RATE) /* the share by which the limiter lets go, each sample */

void mixer_init(Mixer *mixer)
{
    *mixer = (Mixer){.volume = 1, .headroom = 1};
}

static float loudness(const Voice *voice)
{
    return voice->left > 0 ? voice->level : 0;
}

void mixer_play(Mixer *mixer, Note note, float pan)
{
    Voice *voice = mixer->voices;
    for (Voice *other = voice + 1; other < mixer->voices + MIXER_VOICES; other++)
        if (loudness(other) < loudness(voice))
            voice = other;
    if (loudness(voice) >= note.gain)
        return;
    const float length = fmaxf(note.seconds * MIXER_RATE, 1);
    pan = clamp_float(pan, -1, 1);
    *voice = (Voice){.waveform = note.waveform,
                     .wait = (int)(note.delay * MIXER_RATE),
                     .left = (int)length,
                     .step = note.from / MIXER_RATE,
                     .glide = powf(note.to / note.from, 1 / length),
                     .level = note.gain,
                     .decay = powf(LAST_LEVEL, 1 / length),
                     .swell_step = 1 / (fmaxf(note.attack, SHORTEST_ATTACK) * MIXER_RATE),
                     .gains = {sqrtf((1 - pan) / 2), sqrtf((1 + pan) / 2)}};
}

/* Two poles of low-pass filter; `openness` is 0 to 1. */
static float soften(Voice *voice, float sample, float openness)
{
    openness = fminf(openness, 1);
    voice->filtered[0] += (sample - voice->filtered[0]) * openness;
    voice->filtered[1] += (voice->filtered[0] - voice->filtered[1]) * openness;
    return voice->filtered[1];
}

static float next_sample(Voice *voice, Random *random)
{
    voice->phase += voice->step;
    voice->phase -= floorf(voice->phase);
    const float ramp = 2 * voice->phase - 1;
    switch (voice->waveform) {
    case WAVE_SINE:
        return sinf(6.2831853F * voice->phase);
    case WAVE_TRIANGLE:
        return 2 * fabsf(ramp) - 1;
    case WAVE_SAW:
        return soften(voice, ramp, 30 * voice->step);
    case WAVE_NOISE:
        break;
    }
    /* A narrower filter passes less, which is made up. */
    const float openness = 5 * voice->step;
    return soften(voice, random_between(random, -1, 1), openness) / sqrtf(fminf(openness, 1));
}

static void add_voice(Voice *voice, Random *random, float *samples, size_t frames)
{
    for (size_t i = 0; i < frames && voice->left > 0; i++) {
        if (voice->wait > 0) {
            voice->wait--;
            continue;
        }
        voice->swell = fminf(voice->swell + voice->swell_step, 1);
        const float sample = next_sample(voice, random) * voice->level * voice->swell;
        samples[2 * i] += sample * voice->gains[0];
        samples[2 * i + 1] += sample * voice->gains[1];
        voice->step *= voice->glide;
        voice->level *= voice->decay;
        voice->left--;
    }
}

void mixer_render(Mixer *mixer, float *samples, size_t frames)
{
    memset(samples, 0, 2 * frames * sizeof *samples);
    for (int i = 0; i < MIXER_VOICES; i++)
        add_voice(&mixer->voices[i], &mixer->random, samples, frames);
    /* Turning everything down keeps the waves' shape, where cutting their peaks off would rasp. */
    for (size_t i = 0; i < frames; i++) {
        const float peak = fmaxf(fabsf(samples[2 * i]), fabsf(samples[2 * i + 1]));
        mixer->headroom = fminf(mixer->headroom * (1 + RECOVERY), 1);
        if (peak * mixer->headroom > MIXER_CEILING)
            mixer->headroom = 0.999F * MIXER_CEILING / peak;
        samples[2 * i] *= mixer->headroom * mixer->volume;
        samples[2 * i + 1] *= mixer->headroom * mixer->volume;
    }
}
