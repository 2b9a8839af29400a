/* Every way from one scene to another, or out of the program. All pass through here, so that each
 * asks about unsaved work, keeps the run and finishes the recording. */
#ifndef APP_TRANSITION_H
#define APP_TRANSITION_H

#include "app/scene.h"

typedef struct App App;

typedef enum {
    TRIP_NONE,
    TRIP_QUIT,
    TRIP_TITLE,
    TRIP_LEVEL,     /* level, current, setup, bot */
    TRIP_REPLAY,    /* replay; perhaps a level and a current in place of its own, and a bot */
    TRIP_NEW_LEVEL, /* width, height, and perhaps current */
    TRIP_TOUR,
    TRIP_AGAIN,    /* the same level, perhaps with another current; the sandbox as it now stands */
    TRIP_TRY,      /* plays the sandbox's level */
    TRIP_TO_EDITOR /* and back */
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
} Trip;

/* These only set app->trip: the scene stays whole until the frame ends. */
void travel_to(App *app, Destination to);
void travel_to_level(App *app, const char *level, Mode mode);
void travel_to_replay(App *app, const char *path);

/* A level, a picture or a recording that was dropped on the window. */
void travel_to_file(App *app, const char *path);

/* Makes app->trip. When it fails, the scene goes on as it was. */
bool travel_depart(App *app, Problem *problem);

/* Keeps the score and the run, and writes the recording. It may be called again. */
void travel_conclude(App *app, Scene *scene);

#endif
