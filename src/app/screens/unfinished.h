/* Unfinished work: the list of it, the offer at the start, and the wait while a run is replayed. */
#ifndef APP_SCREENS_UNFINISHED_H
#define APP_SCREENS_UNFINISHED_H

#include "app/screens/screens.h"

/* Reads the entry's file if that is still to do, and fills in a few words on it for a button. */
void unfinished_summary(App *app, Entry *entry, char *words, size_t size);

#endif
