#include "game/world/rules.h"

static const Rules RULES[RULES_NEWEST + 1] = {
    [RULES_1] = {0},
    [RULES_2] = {.remembers_beneath = true},
};

const Rules *rules_of(int version)
{
    return &RULES[version];
}
