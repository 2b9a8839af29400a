/* What a picture file says of itself, read before any pixel is decoded. */
#ifndef PICTURE_PICTURE_HEADER_H
#define PICTURE_PICTURE_HEADER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    PICTURE_UNKNOWN,
    PICTURE_BMP,
    PICTURE_PNG,
    PICTURE_JPEG,
    PICTURE_NETPBM
} PictureFormat;

typedef struct {
    PictureFormat format;
    int64_t width, height; /* as stored; 0 if the header is damaged */
    bool cut_short;        /* the decoders would make up the rest */
    bool cmyk;             /* the JPEG decoder would take the inks for light */
    int orientation;       /* Exif's, from 1 (upright) to 8 */
} PictureHeader;

PictureHeader picture_read_header(const uint8_t *bytes, size_t size);

#endif
