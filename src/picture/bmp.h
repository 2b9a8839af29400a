/* BMP is read and written here, with no library: a shipped level's current is one, and must give
 * the same greys on every platform. */
#ifndef PICTURE_BMP_H
#define PICTURE_BMP_H

#include "platform/platform.h"

/* Takes 1, 2, 4 and 8 bits with a palette, run lengths, and 16, 24 and 32 bits with any masks.
 * `width` and `height` are those of picture_read_header, and within the limit. Returns pixels as
 * platform_decode_image does. */
uint32_t *bmp_decode(const uint8_t *bytes, size_t size, int width, int height, Problem *cause);

/* At 24 bits. */
void bmp_write(FILE *file, Image image);

#endif
