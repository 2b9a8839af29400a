#include "game/world/setup.h"

const char *const MODE_NAMES[MODE_COUNT] = {"survival", "squads", "sandbox"};

const DifficultyInfo DIFFICULTIES[DIFFICULTY_COUNT] = {
    [DIFFICULTY_EASY] = {"easy", 0.75F, 0.8F, 0.6F, 0.9F},
    [DIFFICULTY_NORMAL] = {"normal", 1, 1, 1, 1},
    [DIFFICULTY_HARD] = {"hard", 1.3F, 1.15F, 1.4F, 1.08F},
};
