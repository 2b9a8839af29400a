/* The mazer in a mission. It reads the objective, the marked places and the arrows, as a player
 * does, and knows no mission by name. */
#ifndef GAME_BOTS_ERRANDS_H
#define GAME_BOTS_ERRANDS_H

#include "game/bots/barricades.h"
#include "game/bots/mazer.h"

/* Begin with zeros. */
typedef struct {
    Barricades barricades;
    int posts[SQUAD_COUNT]; /* the place that each squad guards; the first is the player's too */
    int settled_stages;
} Errands;

/* Tells the mazer where to be, before it thinks. Writes up to one command, and returns how many. */
int errands_direct(Errands *errands, Mazer *mazer, const World *world, Command *commands);

/* Writes up to one order for each squad, and returns how many. */
int errands_order_squads(Errands *errands, const World *world, Command *commands);

#endif
