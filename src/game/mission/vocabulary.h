/* The words of a mission's file, which its reader and its writer share. */
#ifndef GAME_MISSION_VOCABULARY_H
#define GAME_MISSION_VOCABULARY_H

#include "game/world/mission.h"

enum { MISSION_VERSION = 1, MISSION_USUAL_LIMIT = 900, MISSION_USUAL_PATIENCE = 25 };

extern const char *const OBJECTIVE_NAMES[OBJECTIVE_COUNT];
extern const char *const PLACE_NAMES[PLACE_ROLES];

typedef struct {
    const char *name;
    bool at_most;       /* otherwise at least */
    const char *before; /* the sentence for the player, round the bound */
    const char *after;
    const char *of_zero; /* the whole sentence for a bound of 0, or NULL */
} MeasureInfo;

extern const MeasureInfo MEASURES[MEASURE_COUNT];

/* The numbers that a wave's line may state. */
typedef struct {
    const char *name;
    size_t offset; /* of an int in MissionWave */
    int low, high, usual;
} WaveSetting;

enum { WAVE_SETTING_COUNT = 6 };

extern const WaveSetting WAVE_SETTINGS[WAVE_SETTING_COUNT];

#endif
