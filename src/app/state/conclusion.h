/* What is kept of a scene that ends, or is left. */
#ifndef APP_STATE_CONCLUSION_H
#define APP_STATE_CONCLUSION_H

#include "app/state/state.h"

/* Keeps the score and the run, and writes the recording. It may be called again. */
void transition_conclude(App *app, Scene *scene);

#endif
