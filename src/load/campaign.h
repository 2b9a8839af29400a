/* The missions that ship with the game, and loading any mission. */
#ifndef LOAD_CAMPAIGN_H
#define LOAD_CAMPAIGN_H

#include "load/assets.h"

enum { CAMPAIGN_MISSIONS = 12 };

/* `number` is 1 to CAMPAIGN_MISSIONS. Leaves `level` empty when it fails. */
bool campaign_load(const Assets *assets, int number, Mission *mission, Level *level,
                   Problem *problem);

/* `name` is a number in the campaign, or a path. Sets the setup's mission and its mode. Give the
 * session no LevelSource, so that a recording holds the level. */
bool assets_load_mission(const Assets *assets, const char *name, Setup *setup, Level *level,
                         Problem *problem);

#endif
