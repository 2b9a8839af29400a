/* Sound, synthesised as it plays. Every call accepts NULL, which is silence. */
#ifndef AUDIO_SOUND_H
#define AUDIO_SOUND_H

#include "audio/cues.h"
#include "game/world/world.h"

typedef struct Sound Sound;

/* With no device the game plays all the same. NULL if there can never be one. */
Sound *sound_open(void);
void sound_close(Sound *sound);

/* Once a frame, so that a device that is lost or comes later is found. Returns whether one is
 * playing. `now` is in seconds. */
bool sound_update(Sound *sound, double now);

/* 0 to 1; it begins at 1. */
void sound_set_volume(Sound *sound, float volume);

/* Plays world->events, as heard from a place in the level such as the camera's centre. */
void sound_observe(Sound *sound, const World *world, Vec2 listener);

void sound_menu(Sound *sound, MenuSound which);

#endif
