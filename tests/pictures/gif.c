#include "gif.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    BIN_BITS = 6, /* of each channel, by which colours are counted */
    BINS = 1 << 3 * BIN_BITS,
    COLOURS = 255,
    UNCHANGED = 255, /* the transparent index */
    CLEAR_CODE = 256,
    END_CODE = 257,
    CODES = 4096,
    UNNOTICED = 25, /* squared differences of colour */
    NEAR_ENOUGH = 900
};

struct Gif {
    int width, height;
    uint32_t counts[BINS];
    uint8_t nearest[BINS];
    int errors[BINS]; /* from each bin to its nearest colour */
    Colour palette[COLOURS + 1];
    uint8_t *shown; /* what a viewer has on screen; UNCHANGED before the first frame */

    FILE *file;
    uint16_t longer[CODES][256]; /* the code for a string and one more index, or 0 */
    int next_code, code_bits;
    uint32_t bits;
    int bit_count;
    uint8_t block[255];
    int block_size;
};

Gif *gif_create(int width, int height)
{
    const size_t area = (size_t)width * (size_t)height;
    Gif *gif = calloc(1, sizeof *gif + area);
    if (gif) {
        gif->width = width;
        gif->height = height;
        gif->shown = memset(gif + 1, UNCHANGED, area);
    }
    return gif;
}

void gif_destroy(Gif *gif)
{
    free(gif);
}

static int bin_of(Colour colour)
{
    return (int)((colour >> 6 & 0x3F000) | (colour >> 4 & 0xFC0) | (colour >> 2 & 0x3F));
}

static Colour colour_of(int bin)
{
    return (Colour)((bin & 0x3F000) << 6 | (bin & 0xFC0) << 4 | (bin & 0x3F) << 2) + 0x020202;
}

static int difference(Colour a, Colour b)
{
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const int gap = (int)(a >> shift & 255) - (int)(b >> shift & 255);
        sum += gap * gap;
    }
    return sum;
}

void gif_sample(Gif *gif, const Canvas *frame)
{
    for (int y = 0; y < gif->height; y++)
        for (int x = 0; x < gif->width; x++)
            gif->counts[bin_of(canvas_row(frame, y)[x])]++;
}

/* Each new colour goes where the palette so far does most harm. */
static void choose_palette(Gif *gif)
{
    for (int bin = 0; bin < BINS; bin++)
        gif->errors[bin] = INT_MAX;
    for (int index = 0; index < COLOURS; index++) {
        int worst = 0;
        for (int bin = 1; bin < BINS; bin++)
            if ((int64_t)gif->counts[bin] * gif->errors[bin] >
                (int64_t)gif->counts[worst] * gif->errors[worst])
                worst = bin;
        gif->palette[index] = colour_of(worst);
        for (int bin = 0; bin < BINS; bin++) {
            const int error = difference(colour_of(bin), gif->palette[index]);
            if (error < gif->errors[bin]) {
                gif->errors[bin] = error;
                gif->nearest[bin] = (uint8_t)index;
            }
        }
    }
}

static void put_word(Gif *gif, int value)
{
    fputc(value & 255, gif->file);
    fputc(value >> 8, gif->file);
}

void gif_begin(Gif *gif, FILE *file)
{
    static const char LOOP_FOR_EVER[] = "\x21\xFF\x0BNETSCAPE2.0\x03\x01\0\0";
    choose_palette(gif);
    gif->file = file;
    fputs("GIF89a", file);
    put_word(gif, gif->width);
    put_word(gif, gif->height);
    fwrite("\xF7\0\0", 1, 3, file); /* 256 colours follow */
    for (int index = 0; index <= COLOURS; index++)
        for (int shift = 16; shift >= 0; shift -= 8)
            fputc((int)(gif->palette[index] >> shift & 255), file);
    fwrite(LOOP_FOR_EVER, 1, sizeof LOOP_FOR_EVER, file);
}

static void flush_block(Gif *gif)
{
    fputc(gif->block_size, gif->file);
    fwrite(gif->block, 1, (size_t)gif->block_size, gif->file);
    gif->block_size = 0;
}

static void put_bits(Gif *gif, int value, int count)
{
    gif->bits |= (uint32_t)value << gif->bit_count;
    for (gif->bit_count += count; gif->bit_count >= 8; gif->bit_count -= 8, gif->bits >>= 8) {
        if (gif->block_size == sizeof gif->block)
            flush_block(gif);
        gif->block[gif->block_size++] = (uint8_t)gif->bits;
    }
}

/* A reader adds a string for each code that it reads, and widens its codes to match. */
static void put_code(Gif *gif, int code)
{
    put_bits(gif, code, gif->code_bits);
    if (gif->next_code == 1 << gif->code_bits && gif->next_code < CODES)
        gif->code_bits++;
}

static void clear_codes(Gif *gif)
{
    put_bits(gif, CLEAR_CODE, gif->code_bits);
    memset(gif->longer, 0, sizeof gif->longer);
    gif->next_code = END_CODE + 1;
    gif->code_bits = 9;
}

/* The index that is nearest, unless one that is near enough lets the string grow, which is what
 * makes the file small. A string of CLEAR_CODE is none. */
static int index_to_send(Gif *gif, const Canvas *frame, int pixel, int string)
{
    const Colour colour = canvas_row(frame, pixel / gif->width)[pixel % gif->width];
    uint8_t *shown = &gif->shown[pixel];
    int best = gif->nearest[bin_of(colour)];
    if (*shown == best ||
        (*shown != UNCHANGED && difference(gif->palette[*shown], colour) < UNNOTICED))
        return UNCHANGED;
    /* Only what moves may be rough: it is gone before the eye can tell. */
    int least = *shown == UNCHANGED || gif->longer[string][best]
                    ? 0
                    : difference(gif->palette[*shown], colour) / 4;
    least = min_int(least, NEAR_ENOUGH);
    for (int index = 0; index < COLOURS && least > 0; index++) {
        if (gif->longer[string][index] && difference(gif->palette[index], colour) < least) {
            least = difference(gif->palette[index], colour);
            best = index;
        }
    }
    *shown = (uint8_t)best;
    return best;
}

void gif_add(Gif *gif, const Canvas *frame, int hundredths)
{
    fwrite("\x21\xF9\x04\x05", 1, 4, gif->file); /* keep the last frame, and see through to it */
    put_word(gif, hundredths);
    fwrite("\xFF\0\x2C\0\0\0\0", 1, 7, gif->file); /* UNCHANGED; an image at the top left */
    put_word(gif, gif->width);
    put_word(gif, gif->height);
    fwrite("\0\x08", 1, 2, gif->file); /* eight bits an index, compressed by LZW */

    gif->code_bits = 9;
    clear_codes(gif);
    int string = index_to_send(gif, frame, 0, CLEAR_CODE);
    for (int pixel = 1; pixel < gif->width * gif->height; pixel++) {
        const int index = index_to_send(gif, frame, pixel, string);
        if (gif->longer[string][index]) {
            string = gif->longer[string][index];
            continue;
        }
        put_code(gif, string);
        if (gif->next_code < CODES)
            gif->longer[string][index] = (uint16_t)gif->next_code++;
        else
            clear_codes(gif);
        string = index;
    }
    put_code(gif, string);
    put_bits(gif, END_CODE, gif->code_bits);
    put_bits(gif, 0, (8 - gif->bit_count) % 8);
    flush_block(gif);
    fputc(0, gif->file);
}

void gif_end(Gif *gif)
{
    fputc(';', gif->file);
}
