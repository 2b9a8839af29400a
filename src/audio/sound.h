/* Sound, synthesised and played through SDL. Every call accepts NULL, which is silence. */
#ifndef AUDIO_SOUND_H
#define AUDIO_SOUND_H

#include "game/world/world.h"

typedef struct Sound Sound;

typedef enum {
    MENU_SOUND_MOVE,
    MENU_SOUND_CHOOSE,
    MENU_SOUND_BACK,
    MENU_SOUND_REFUSE,
    MENU_SOUND_COUNT
} MenuSound;

/* Starts SDL's audio itself. NULL if there is no device: the game plays all the same. */
Sound *sound_open(void);
void sound_close(Sound *sound);

/* 0 to 1; it begins at 1. */
void sound_set_volume(Sound *sound, float volume);

/* Plays world->events, as heard from a place in the level such as the camera's centre. */
void sound_observe(Sound *sound, const World *world, Vec2 listener);

void sound_menu(Sound *sound, MenuSound which);

#endif
