/* Bots: sources of commands that see only what the world shows. */
#ifndef GAME_BOTS_BOT_H
#define GAME_BOTS_BOT_H

#include "game/bots/errands.h"
#include "game/bots/lane.h"
#include "game/bots/mazer.h"

typedef enum { BOT_NONE, BOT_SHOOTER, BOT_BUILDER, BOT_MAZER, BOT_COUNT } BotType;

extern const char *const BOT_NAMES[BOT_COUNT];

enum { BOT_COMMANDS_MAX = 12 };

/* Begin with {.type = ...} and the rest zero. */
typedef struct {
    BotType type;
    Vec2 heading;
    Lane lane;       /* the builder's */
    Mazer mazer;     /* the mazer's */
    Errands errands; /* and in a mission */
} Bot;

/* Writes the commands for the coming tick, and returns how many. Bots play survival, and only the
 * mazer heeds a mission's objective. */
int bot_think(Bot *bot, const World *world, Command commands[BOT_COMMANDS_MAX]);

#endif
