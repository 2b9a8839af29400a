/* Survival's building, as the player sees it: the build bar, the ghost and the hints. */
#ifndef APP_MODES_BUILD_CONTROLS_H
#define APP_MODES_BUILD_CONTROLS_H

#include "app/modes/roles.h"

void build_controls_heed(App *app, const Pointing *pointing);
bool build_controls_pointed_at(const App *app);

/* Returns the room that the bar takes at the left, unscaled. */
float build_controls_describe(App *app);
void build_controls_hints(App *app);

/* Answers the bar, and shows how a hold is getting on. */
void build_controls_panels(App *app);

#endif
