/* Finding a typeface among those that the system has. */
#ifndef VIEW_FONT_SEARCH_H
#define VIEW_FONT_SEARCH_H

#include "game/path.h"
#include "view/text.h"

/* The file for each weight of the best typeface found; false if there is none. */
bool font_search(char paths[WEIGHT_COUNT][PATH_SIZE]);

#endif
