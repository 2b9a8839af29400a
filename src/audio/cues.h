/* What each event and menu action sounds like. */
#ifndef AUDIO_CUES_H
#define AUDIO_CUES_H

#include "audio/mixer.h"
#include "game/world/events.h"

typedef enum {
    MENU_SOUND_MOVE,
    MENU_SOUND_CHOOSE,
    MENU_SOUND_BACK,
    MENU_SOUND_REFUSE,
    MENU_SOUND_WON,
    MENU_SOUND_LOST,
    MENU_SOUND_MARK,
    MENU_SOUND_DAWN,
    MENU_SOUND_COUNT
} MenuSound;

/* Begin with zero. */
typedef struct {
    double quiet_until[EVENT_COUNT]; /* seconds; each type of event rests between soundings */
    Vec2 strained_at;                /* the nearest wall under pressure, until `strained_until` */
    double strained_until;
    Random random;
} Cues;

/* Many events of a type sound once, from the nearest of them, and a little louder. `now` is in
 * seconds, from any start that is not negative. */
void cues_play_events(Cues *cues, Mixer *mixer, const Events *events, Vec2 listener, double now);

void cues_play_menu(Mixer *mixer, MenuSound which);

#endif
