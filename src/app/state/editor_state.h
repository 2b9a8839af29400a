/* What the sandbox keeps beside its world: the tool in hand, and the file. */
#ifndef APP_STATE_EDITOR_STATE_H
#define APP_STATE_EDITOR_STATE_H

#include "app/scene/scene.h"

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
    TOOL_THREAT,
    TOOL_POUR,
    TOOL_COUNT
} Tool;

typedef struct {
    Tool tool;
    int brush; /* a row of BRUSH_WIDTHS */
    int rough_cost;

    bool stroking;
    Tool stroke_tool; /* the pour tool moves a goal or a threat that it begins on */
    Cell last;        /* where the stroke has got to */
    Cell goal;        /* or the threat: the one being dragged */
    bool goal_stays;  /* it is new, or has moved; a plain click on an old one removes it */

    char name[LEVEL_NAME_SIZE];
    char path[PATH_SIZE];   /* the file that it came from or went to; or empty */
    char target[PATH_SIZE]; /* the file that it is about to replace */
    uint64_t saved_hash;
    Goals saved_goals, saved_threats;
    bool unsaved; /* as of the board's revision below, if that has been checked */
    bool checked;
    uint32_t checked_revision;
    unsigned overlays; /* kept while its level is being played */
} Editor;

#endif
