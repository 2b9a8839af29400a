#include "game/world/rules.h"

#include "game/world/command.h"
#include "game/world/kinds.h"
#include "game/world/sliders.h"

static const Rules RULES[RULES_NEWEST + 1] = {
    [RULES_1] = {.kinds = KIND_BLUE + 1, .commands = COMMAND_BAND + 1, .sliders = SLIDER_SPEED + 1},
    [RULES_2] = {.kinds = KIND_COUNT,
                 .commands = COMMAND_COUNT,
                 .sliders = SLIDER_COUNT,
                 .uses_crowd = true,
                 .remembers_beneath = true},
};

const Rules *rules_of(int version)
{
    return &RULES[version];
}
