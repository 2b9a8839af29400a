#include "picture/picture_png.h"

#include <stdbool.h>

enum { BLOCK_MAX = UINT16_MAX, BLOCK_HEADER_SIZE = 5, ADLER_MODULUS = 65521 };

typedef struct {
    FILE *file;
    uint32_t crc_table[256];
    uint32_t crc;                   /* of the chunk so far */
    uint32_t adler_low, adler_high; /* the checksum of the rows so far */
    size_t left, left_in_block;     /* bytes of rows to come */
} Png;

static void put(Png *png, uint32_t value, int bytes)
{
    while (bytes-- > 0) {
        const uint8_t byte = (uint8_t)(value >> (8 * bytes));
        png->crc = png->crc_table[(png->crc ^ byte) & 0xFF] ^ png->crc >> 8;
        putc(byte, png->file);
    }
}

static void begin_chunk(Png *png, const char *type, size_t size)
{
    put(png, (uint32_t)size, 4);
    png->crc = UINT32_MAX;
    for (; *type; type++)
        put(png, (uint8_t)*type, 1);
}

static void end_chunk(Png *png)
{
    put(png, ~png->crc, 4);
}

/* The rows go in deflate's "stored" blocks, each headed by its size and that size's complement. */
static void put_row_byte(Png *png, uint32_t byte)
{
    if (png->left_in_block == 0) {
        const bool last = png->left <= BLOCK_MAX;
        const uint32_t size = last ? (uint32_t)png->left : BLOCK_MAX;
        const uint32_t low_byte_first = (size & 0xFF) << 8 | size >> 8;
        put(png, last, 1);
        put(png, low_byte_first, 2);
        put(png, ~low_byte_first, 2);
        png->left_in_block = size;
    }
    put(png, byte, 1);
    png->adler_low = (png->adler_low + byte) % ADLER_MODULUS;
    png->adler_high = (png->adler_high + png->adler_low) % ADLER_MODULUS;
    png->left--;
    png->left_in_block--;
}

void picture_write_plain_png(FILE *file, const uint32_t *pixels, int width, int height, int stride)
{
    Png png = {.file = file, .adler_low = 1, .left = (3 * (size_t)width + 1) * (size_t)height};
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 1 ? 0xEDB88320U ^ crc >> 1 : crc >> 1;
        png.crc_table[byte] = crc;
    }
    fputs("\x89PNG\r\n\x1A\n", file);

    begin_chunk(&png, "IHDR", 13);
    put(&png, (uint32_t)width, 4);
    put(&png, (uint32_t)height, 4);
    put(&png, 0x0802, 2); /* eight bits each of red, green and blue */
    put(&png, 0, 3);
    end_chunk(&png);

    const size_t blocks = (png.left + BLOCK_MAX - 1) / BLOCK_MAX;
    begin_chunk(&png, "IDAT", 2 + blocks * BLOCK_HEADER_SIZE + png.left + 4);
    put(&png, 0x7801, 2); /* zlib's header */
    for (int y = 0; y < height; y++) {
        put_row_byte(&png, 0); /* no filter */
        for (int x = 0; x < width; x++)
            for (int shift = 16; shift >= 0; shift -= 8)
                put_row_byte(&png, pixels[(size_t)y * (size_t)stride + (size_t)x] >> shift & 0xFF);
    }
    put(&png, png.adler_high << 16 | png.adler_low, 4);
    end_chunk(&png);

    begin_chunk(&png, "IEND", 0);
    end_chunk(&png);
}
