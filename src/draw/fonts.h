/* Glyphs for draw/text.c. SDL2_ttf draws each character once, large; every size is averaged down
 * from that. So letters are spaced to a fraction of a pixel, and zooming opens no new font. */
#ifndef DRAW_FONTS_H
#define DRAW_FONTS_H

#include "draw/text.h"

enum { GLYPH_PHASES = 4 }; /* the places within a pixel, across, at which a glyph can begin */

typedef struct {
    uint8_t *mask;
    int width, height;
    int left, top; /* from the pen, on the baseline */
} Glyph;

/* The height of a capital, in whole pixels so that its top and foot are crisp. The calls below
 * take their size in this form. */
int fonts_cap_height(const Fonts *fonts, Weight weight, float size);

/* How far the pen moves for a character, kerned against the next, which may be 0. */
float fonts_advance(Fonts *fonts, Weight weight, int cap_height, uint32_t code, uint32_t next);

/* Valid until the next call. Empty for a space, or if there is no memory. */
const Glyph *fonts_glyph(Fonts *fonts, Weight weight, int cap_height, uint32_t code, int phase);

#endif
