/* The first waves' lessons. They show one at a time, each when it is of use. One goes when it has
 * been obeyed, even before its turn; and when it has been ignored for a while. */
#ifndef APP_SCENE_PROMPTS_H
#define APP_SCENE_PROMPTS_H

#include "app/scene/building.h"
#include "ui/gui.h"

typedef enum {
    PROMPT_NONE,
    PROMPT_MOVE,
    PROMPT_SHOOT,
    PROMPT_WALL,
    PROMPT_OVERLAY,
    PROMPT_TURN,
    PROMPT_MEND,
    PROMPT_BUILDING,
    PROMPT_TAKE_DOWN,
    PROMPT_COUNT
} Prompt;

/* Begin with zero. */
typedef struct {
    bool obeyed[PROMPT_COUNT];
    bool shown[PROMPT_COUNT];
    Prompt showing;
    float seconds_left; /* of the one showing */
} Prompts;

void prompts_watch(Prompts *prompts, const Scene *scene, const Building *building,
                   unsigned overlays, float seconds);
void prompts_draw(const Prompts *prompts, Gui *gui, Box room);

#endif
