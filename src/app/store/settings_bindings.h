/* The bindings as text. Release 1.0.0 sets aside a settings.txt that names what it does not know,
 * so the gamepad's buttons and the keys of actions with TRAIT_ADDED are kept in controls.txt. See
 * docs/settings.md. */
#ifndef APP_STORE_SETTINGS_BINDINGS_H
#define APP_STORE_SETTINGS_BINDINGS_H

#include <stdio.h>

#include "input/bindings.h"
#include "text/reader.h"

enum { CONTROLS_VERSION = 1 };

typedef enum { KEYS_IN_SETTINGS, KEYS_IN_CONTROLS } KeyFile;

/* The rest of a `key` line. It replaces the action's keys, taking them from any other. */
void key_line_read(Bindings *bindings, Text *text, KeyFile file);
void key_lines_write(const Bindings *bindings, FILE *out, KeyFile file);

/* Reads an open controls.txt and closes it; the result is for controls_join. What it leaves out
 * takes its default. Changes nothing when it fails. */
bool controls_read(Bindings *controls, Text *text);
void controls_write(const Bindings *bindings, FILE *file);

/* Gives `bindings` the part of `controls` that controls.txt holds. A key that settings.txt has
 * given out stays where it is. */
void controls_join(Bindings *bindings, const Bindings *controls);

/* Whether it takes a controls.txt to bring these back. */
bool controls_are_custom(const Bindings *bindings);

/* Makes in `theirs` each change from `base` to `ours`, action by action. */
void bindings_merge(Bindings *theirs, const Bindings *base, const Bindings *ours);

#endif
