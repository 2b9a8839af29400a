/* The list of the upgrades that the player has taken, for the pause and the menu. */
#ifndef APP_MODES_OWNED_UPGRADES_H
#define APP_MODES_OWNED_UPGRADES_H

#include "game/world/world.h"
#include "ui/gui.h"

int owned_upgrades_count(const World *world);

/* With what each does, if the box has the height for that. Shares the height out otherwise. */
void owned_upgrades_draw(const Gui *gui, const World *world, Box box);

/* Their names alone, in rows from the top of the box, over a game that is paused. The one under the
 * pointer says what it does. */
void owned_upgrades_chips(Gui *gui, const World *world, Box box);

/* The least height at which the list is at its ease. */
float owned_upgrades_height(const World *world);

#endif
