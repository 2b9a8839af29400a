/* Glyphs for draw/text.c. The platform draws each character once, large; every size is averaged
 * down from that. So letters are spaced to a fraction of a pixel, and zooming opens no new font. */
#ifndef DRAW_FONTS_H
#define DRAW_FONTS_H

#include "platform/platform.h"

enum { GLYPH_PHASES = 4 }; /* the places within a pixel, across, at which a glyph can begin */

typedef enum { WEIGHT_REGULAR, WEIGHT_MEDIUM, WEIGHT_BOLD, WEIGHT_COUNT } Weight;

typedef struct Fonts Fonts;

/* `path` is a font file to take every weight from. NULL looks for Inter, then for the system's
 * usual typeface. Needs no window. NULL, with the cause, if there is no font. */
Fonts *fonts_open(const char *path, Problem *problem);
void fonts_close(Fonts *fonts);

/* The height of a capital, in whole pixels so that its top and foot are crisp. The calls below
 * take their size in this form. */
int fonts_cap_height(const Fonts *fonts, Weight weight, float size);

/* How far the pen moves for a character, kerned against the next, which may be 0. */
float fonts_advance(Fonts *fonts, Weight weight, int cap_height, uint32_t code, uint32_t next);

/* Valid until the next call. Empty for a space, or if there is no memory. */
const Glyph *fonts_glyph(Fonts *fonts, Weight weight, int cap_height, uint32_t code, int phase);

#endif
