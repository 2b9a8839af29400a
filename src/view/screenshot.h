/* A picture of a world in a file, with no window or display. */
#ifndef VIEW_SCREENSHOT_H
#define VIEW_SCREENSHOT_H

#include "view/view.h"

/* Zero is the default of every member. */
typedef struct {
    int width, height; /* 1280 by 720 */
    unsigned overlays;
    const char *font;
    bool whole_level; /* even a large one; otherwise as the game's camera would begin */
    bool field_only;  /* the terrain, goals and overlays, under a heading in place of the HUD */
} ScreenshotOptions;

/* As picture_save writes it. Whatever is in world->events shows as if it had just happened, so
 * clear them before each tick rather than after. */
bool screenshot_save(const World *world, const ScreenshotOptions *options, const char *path,
                     Problem *problem);

#endif
