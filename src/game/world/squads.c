#include "game/world/squads.h"

const char *const SQUAD_NAMES[SQUAD_SELECTED + 1] = {"red", "blue", "selected"};
