/* The first wave's lessons. They show one at a time, and each goes once it has been obeyed, even
 * if that was before its turn. */
#ifndef APP_SCENE_PROMPTS_H
#define APP_SCENE_PROMPTS_H

#include "ui/gui.h"

typedef enum { PROMPT_MOVE, PROMPT_SHOOT, PROMPT_WALL, PROMPT_OVERLAY, PROMPT_COUNT } Prompt;

/* Begin with zero. */
typedef struct {
    bool obeyed[PROMPT_COUNT];
    Prompt showing;       /* PROMPT_COUNT when all are done */
    float seconds_ticked; /* for which the one showing has had its tick */
} Prompts;

void prompts_watch(Prompts *prompts, const World *world, unsigned overlays, float seconds);
void prompts_draw(const Prompts *prompts, const Gui *gui, Box room);

#endif
