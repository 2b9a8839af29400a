/* A PNG writer that does not compress, for a platform that has no codecs. */
#ifndef PICTURE_PICTURE_PNG_H
#define PICTURE_PICTURE_PNG_H

#include <stdint.h>
#include <stdio.h>

/* The pixels are as picture_save takes them. */
void picture_write_plain_png(FILE *file, const uint32_t *pixels, int width, int height, int stride);

#endif
