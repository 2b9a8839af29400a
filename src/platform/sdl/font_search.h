/* Finding a typeface among those that the system has. */
#ifndef DRAW_FONT_SEARCH_H
#define DRAW_FONT_SEARCH_H

#include "draw/text.h"
#include "os/path.h"

/* The file for each weight of the best typeface found; false if there is none. */
bool font_search(char paths[WEIGHT_COUNT][PATH_SIZE]);

#endif
