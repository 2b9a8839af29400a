/* The row of key hints along the bottom. */
#ifndef VIEW_HUD_HINT_BAR_H
#define VIEW_HUD_HINT_BAR_H

#include "draw/theme.h"

/* Centred across the canvas, with its middle at `y`. Hints that do not fit close up, and then the
 * last of those that are not essential are left out. */
void hint_bar_draw(const Ui *ui, const KeyHint *hints, int count, float y);

#endif
