/* The player's preferences, and their text form. See docs/settings.md. */
#ifndef APP_STORE_SETTINGS_H
#define APP_STORE_SETTINGS_H

#include "game/world/setup.h"
#include "input/bindings.h"
#include "text/reader.h"

enum { SETTINGS_VERSION = 1, UI_SCALE_LEAST = 75, UI_SCALE_MOST = 150 };

typedef struct {
    int volume;   /* per cent */
    int ui_scale; /* per cent */
    bool full_screen;
    bool less_motion; /* and less flashing */
    bool prompts;     /* the first waves teach the controls */
    Difficulty difficulty;
    Bindings bindings;
} Settings;

Settings settings_default(void);

/* Reads an open text and closes it. What it leaves out takes its default. Changes nothing when it
 * fails. */
bool settings_read(Settings *settings, Text *text);
void settings_write(const Settings *settings, FILE *file);

/* Makes in `theirs` each change from `base` to `ours`, setting by setting and action by action. */
void settings_merge(Settings *theirs, const Settings *base, const Settings *ours);

#endif
