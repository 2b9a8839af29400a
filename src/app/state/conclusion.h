/* What is kept of a scene that ends, or is left. */
#ifndef APP_STATE_CONCLUSION_H
#define APP_STATE_CONCLUSION_H

#include "app/state/state.h"

/* Makes the scene one of those that go to --record. The first has the file that it names. */
void transition_record(App *app, Scene *scene);

/* Keeps the score or the win, and the run, and writes the recording. It may be called again. */
void transition_conclude(App *app, Scene *scene);

#endif
