/* The sandbox, which is also the level editor: its tools, and its file. */
#ifndef APP_MODES_EDITOR_H
#define APP_MODES_EDITOR_H

#include "app/scene/scene.h"
#include "input/bindings.h"

typedef struct App App;

typedef enum {
    TOOL_GROUND,
    TOOL_MUD,
    TOOL_ROUGH,
    TOOL_WATER,
    TOOL_ROCK,
    TOOL_VOID,
    TOOL_WALL,
    TOOL_START,
    TOOL_GATE,
    TOOL_GOAL,
    TOOL_POUR,
    TOOL_COUNT
} Tool;

typedef struct {
    const char *name;
    const char *use;
    Action action;
    Terrain terrain; /* what it paints; TERRAIN_COUNT for the last two */
} ToolInfo;

extern const ToolInfo TOOLS[TOOL_COUNT];

enum { BRUSH_SIZES = 6 };
extern const int BRUSH_WIDTHS[BRUSH_SIZES];

typedef struct {
    Tool tool;
    int brush; /* a row of BRUSH_WIDTHS */
    int rough_cost;

    bool stroking;
    Tool stroke_tool; /* a drag that begins on a goal moves it, whatever the tool */
    Cell last;        /* where the stroke has got to */
    Cell goal;        /* the one being dragged */
    bool goal_stays;  /* it is new, or has moved; a plain click on an old one removes it */

    char name[LEVEL_NAME_SIZE];
    char path[PATH_SIZE];   /* the file that it came from or went to; or empty */
    char target[PATH_SIZE]; /* the file that it is about to replace */
    uint64_t saved_hash;
    bool unsaved; /* as of the board's revision below, if that has been checked */
    bool checked;
    uint32_t checked_revision;
    unsigned overlays; /* kept while its level is being played */
} Editor;

Terrain editor_terrain(const Editor *editor, Tool tool);

/* In editor_panels.c. */
Insets editor_insets(void);
void editor_panels(App *app, Box room);

/* In editor_file.c. */
void editor_adopt(Editor *editor, const Scene *scene);
bool editor_has_unsaved_work(App *app);

/* The file that a typed name means: a path if it has a slash, else one of the saved levels. */
bool editor_resolve(App *app, const char *typed, char path[PATH_SIZE]);

/* Each says on screen how it went. A rescue, for when there is no time to ask, takes a new name. */
bool editor_save(App *app, const char *path);
void editor_rescue(App *app);

#endif
