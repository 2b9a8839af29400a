#include "game/mission/vocabulary.h"

const char *const OBJECTIVE_NAMES[OBJECTIVE_COUNT] = {"none", "hold", "guard", "escort", "cross"};
const char *const PLACE_NAMES[PLACE_ROLES] = {"guard", "home", "exit", "stage"};

const MeasureInfo MEASURES[MEASURE_COUNT] = {
    [MEASURE_WON] = {"won", false, "", "", "Win"},
    [MEASURE_SECONDS] = {"seconds", true, "Win within ", "", NULL},
    [MEASURE_HURT] = {"hurt", true, "Lose no more than ", " health", "Never be hurt"},
    [MEASURE_SPENT] = {"spent", true, "Spend no more than ", " bricks", "Build nothing"},
    [MEASURE_BROKEN] = {"broken", true, "Lose no more than ", " of your buildings",
                        "Lose no building"},
    [MEASURE_TRAPPED] = {"trapped", false, "Let your buildings kill ", "", NULL},
    [MEASURE_KILLS] = {"kills", false, "Kill ", "", NULL},
    [MEASURE_INTACT] = {"intact", false, "Keep what you guard ", "% whole", NULL},
    [MEASURE_STANDING] = {"standing", false, "Keep ", " of the places standing", NULL},
    [MEASURE_SAVED] = {"saved", false, "Bring ", " to safety", NULL},
    [MEASURE_FALLEN] = {"fallen", true, "Lose no more than ", " of your people", "Lose nobody"},
};

const WaveSetting WAVE_SETTINGS[WAVE_SETTING_COUNT] = {
    {"rest", offsetof(MissionWave, rest), 1, 600, 15},
    {"over", offsetof(MissionWave, over), 1, 600, 12},
    {"bricks", offsetof(MissionWave, bricks), 0, 999, 0},
    {"health", offsetof(MissionWave, health), 1, 1000, 100},
    {"speed", offsetof(MissionWave, speed), 25, 250, 100},
    {"bite", offsetof(MissionWave, bite), 1, 1000, 100},
};
