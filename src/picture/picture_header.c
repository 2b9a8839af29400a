#include "picture/picture_header.h"

#include <stdlib.h>
#include <string.h>

#include "picture/bytes.h"
#include "picture/netpbm.h"

enum {
    BMP_CORE_HEADER_SIZE = 12,
    PNG_SIGNATURE_SIZE = 8,
    PNG_CHUNK_OVERHEAD = 12,
    JPEG_END = 0xD9,
    JPEG_EXIF = 0xE1,
    EXIF_ORIENTATION = 0x112,
    EXIF_ENTRY_SIZE = 12
};

static void read_bmp(PictureHeader *header, const uint8_t *start)
{
    const int size = number_at(start + 14, 4, false) == BMP_CORE_HEADER_SIZE ? 2 : 4;
    header->width = (int32_t)number_at(start + 18, size, false);
    /* Negative for rows that run from the top. */
    header->height = llabs((int32_t)number_at(start + 18 + size, size, false));
}

static void read_png(PictureHeader *header, const uint8_t *start, const uint8_t *bytes, size_t size)
{
    if (memcmp(start + 12, "IHDR", 4) != 0)
        return;
    header->width = number_at(start + 16, 4, true);
    header->height = number_at(start + 20, 4, true);
    /* A chunk begins with its size, then its type. */
    for (uint64_t at = PNG_SIGNATURE_SIZE; at + 8 <= size;
         at += PNG_CHUNK_OVERHEAD + (uint64_t)number_at(bytes + at, 4, true))
        if (memcmp(bytes + at + 4, "IEND", 4) == 0)
            return;
    header->cut_short = true;
}

static void read_exif(PictureHeader *header, const uint8_t *segment, size_t size)
{
    if (size < 14 || memcmp(segment, "Exif\0", 6) != 0)
        return;
    const uint8_t *tiff = segment + 6;
    const bool big = tiff[0] == 'M';
    const uint64_t table = number_at(tiff + 4, 4, big);
    const uint32_t entries = table + 2 <= size - 6 ? number_at(tiff + table, 2, big) : 0;
    for (uint64_t i = 0; i < entries && table + 2 + (i + 1) * EXIF_ENTRY_SIZE <= size - 6; i++) {
        const uint8_t *entry = tiff + table + 2 + i * EXIF_ENTRY_SIZE;
        const uint32_t value = number_at(entry + 8, 2, big);
        if (number_at(entry, 2, big) == EXIF_ORIENTATION && value >= 1 && value <= 8)
            header->orientation = (int)value;
    }
}

/* The next marker's code, or 0 at the end of the file. */
static int next_marker(const uint8_t *bytes, size_t size, size_t *at)
{
    for (bool after_ff = false; *at < size;) {
        const uint8_t byte = bytes[(*at)++];
        if (after_ff && byte != 0xFF && byte != 0)
            return byte;
        after_ff = byte == 0xFF;
    }
    return 0;
}

static bool is_frame_marker(int marker)
{
    return marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
}

static bool has_segment(int marker)
{
    return marker != 1 && (marker < 0xD0 || marker > JPEG_END);
}

/* Walks the markers just as the decoder will, so that both see the same size. */
static void read_jpeg(PictureHeader *header, const uint8_t *bytes, size_t size)
{
    bool framed = false;
    int marker = 0;
    for (size_t at = 2; (marker = next_marker(bytes, size, &at)) != 0 && marker != JPEG_END;) {
        if (!has_segment(marker) || size - at < 2)
            continue;
        const size_t stated = number_at(bytes + at, 2, true); /* counts its own two bytes */
        const size_t length = stated < 2 ? 0 : (stated < size - at ? stated : size - at) - 2;
        const uint8_t *segment = bytes + at + 2;
        at += 2 + length;
        if (marker == JPEG_EXIF)
            read_exif(header, segment, length);
        if (is_frame_marker(marker) && length >= 6 && !framed) {
            header->height = number_at(segment + 1, 2, true);
            header->width = number_at(segment + 3, 2, true);
            header->cmyk = segment[5] == 4;
            framed = true;
        }
    }
    header->cut_short = marker != JPEG_END;
}

PictureHeader picture_read_header(const uint8_t *bytes, size_t size)
{
    PictureHeader header = {.orientation = 1};
    uint8_t start[26] = {0};
    memcpy(start, bytes, size < sizeof start ? size : sizeof start);
    if (memcmp(start, "BM", 2) == 0) {
        header.format = PICTURE_BMP;
        read_bmp(&header, start);
    } else if (memcmp(start, "\x89PNG\r\n\x1A\n", PNG_SIGNATURE_SIZE) == 0) {
        header.format = PICTURE_PNG;
        read_png(&header, start, bytes, size);
    } else if (memcmp(start, "\xFF\xD8\xFF", 3) == 0) {
        header.format = PICTURE_JPEG;
        read_jpeg(&header, bytes, size);
    } else if (netpbm_read_size(bytes, size, &header.width, &header.height)) {
        header.format = PICTURE_NETPBM;
    }
    return header;
}
