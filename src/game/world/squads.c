#include "game/world/squads.h"

const char *const SQUAD_NAMES[SQUAD_COUNT] = {"red", "blue"};
