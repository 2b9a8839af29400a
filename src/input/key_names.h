/* What keys are called: on the screen, and in the settings file. */
#ifndef INPUT_KEY_NAMES_H
#define INPUT_KEY_NAMES_H

#include "platform/platform.h"

enum { KEY_NAME_SIZE = 32 };

typedef struct {
    char text[KEY_NAME_SIZE];
} KeyName;

/* What is printed on the key in the user's layout, once there is a window. */
KeyName key_label(Key key);

/* One word for the key's position, the same on every layout and platform, and the reverse. */
KeyName key_word(Key key);
bool key_from_word(const char *word, Key *key);

#endif
