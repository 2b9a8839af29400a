/* What the end of a mission shares with the end of any other game. */
#ifndef APP_SCREENS_SUMMARY_H
#define APP_SCREENS_SUMMARY_H

#include "app/screens/screens.h"

/* A row of tiles: the wave, the kills, the time and the like. */
void summary_draw_figures(const Gui *gui, Box row, const World *world);

/* To play or watch again, and to leave. */
void summary_buttons(App *app, Box row);

/* Of a recording: whether it played out as it first did. */
const char *summary_replay_words(const Scene *scene);

#endif
