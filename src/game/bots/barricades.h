/* The mazer's works away from home: where a route from the gates is narrowest, it lays whatever the
 * mission allows across the way. */
#ifndef GAME_BOTS_BARRICADES_H
#define GAME_BOTS_BARRICADES_H

#include "game/world/world.h"

enum { BARRICADES_MAX = 8 };

typedef struct {
    Cell first;      /* the cell at one end */
    Facing upstream; /* toward the gates */
    int width;
} Barricade;

/* Begin with zeros. */
typedef struct {
    Barricade items[BARRICADES_MAX];
    int count;
} Barricades;

/* Follows the arrows from one gate, and plans a barricade unless they lead through one. It keeps
 * off `road`, where people will walk. */
void barricades_survey(Barricades *barricades, const World *world, Cell gate, const Goals *road);

/* The next thing to mend or build; false if there is none, or while it saves up for it. */
bool barricades_next_job(const Barricades *barricades, const World *world, Command *job);

#endif
