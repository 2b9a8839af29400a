/* Every way from one scene to another, or out of the program. All pass through here, so that each
 * asks about unsaved work, keeps the run and finishes the recording. */
#ifndef APP_STATE_TRANSITION_H
#define APP_STATE_TRANSITION_H

#include "app/scene/scene.h"

typedef struct App App;

typedef enum {
    TRANSITION_NONE,
    TRANSITION_QUIT,
    TRANSITION_TITLE,
    TRANSITION_LEVEL,     /* level, current, setup, bot */
    TRANSITION_REPLAY,    /* replay; perhaps a level and a current in place of its own, and a bot */
    TRANSITION_NEW_LEVEL, /* width, height, and perhaps current */
    TRANSITION_TOUR,
    TRANSITION_AGAIN, /* the same level, perhaps with another current; the sandbox as it now stands
                       */
    TRANSITION_TRY,   /* plays the sandbox's level */
    TRANSITION_TO_EDITOR /* and back */
} Destination;

typedef struct {
    Destination to;
    char level[PATH_SIZE];
    char current[PATH_SIZE];
    char replay[PATH_SIZE];
    Setup setup;
    BotType bot;
    int width, height;
    bool whole_level;
    bool slow;    /* it waits a frame, so that a word of warning is on screen meanwhile */
    bool discard; /* unsaved work has been asked about */
} Transition;

/* These only set app->transition: the scene stays whole until the frame ends. */
void transition_to(App *app, Destination to);
void transition_to_level(App *app, const char *level, Mode mode);
void transition_to_replay(App *app, const char *path);

/* A level, a picture or a recording that was dropped on the window. */
void transition_to_file(App *app, const char *path);

/* Makes app->transition. When it fails, the scene goes on as it was. */
bool transition_depart(App *app, Problem *problem);

/* Keeps the score and the run, and writes the recording. It may be called again. */
void transition_conclude(App *app, Scene *scene);

#endif
