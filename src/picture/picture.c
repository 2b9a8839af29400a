/* The only file that knows of SDL2_image. */
#include "picture/picture.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <SDL.h>
#ifdef HAVE_SDL_IMAGE
#include <SDL_image.h>
#endif

#include "os/atomic_file.h"
#include "picture/picture_header.h"
#include "picture/picture_png.h"

enum { PICTURE_FILE_MAX = 600 << 20 }; /* the largest picture fits, at 16 bits and uncompressed */

static bool check_header(const PictureHeader *header, const char *name, Problem *problem)
{
    if (header->format == PICTURE_UNKNOWN)
        return problem_set(problem, "%.500s: this is no BMP, PNG or JPEG picture; save it as one",
                           name);
    if (header->width > PICTURE_MAX_SIDE || header->height > PICTURE_MAX_SIDE)
        return problem_set(problem,
                           "%.500s: the picture is %lld by %lld pixels, past the limit of "
                           "%d on a side; scale it down",
                           name, (long long)header->width, (long long)header->height,
                           PICTURE_MAX_SIDE);
    if (header->width < 1 || header->height < 1 || header->cut_short)
        return problem_set(problem, "%.500s: the picture is damaged or cut short; save it again",
                           name);
    if (header->cmyk)
        return problem_set(problem, "%.500s: the picture is in CMYK; save it as grey or RGB", name);
#ifndef HAVE_SDL_IMAGE
    if (header->format != PICTURE_BMP)
        return problem_set(problem,
                           "%.500s: this build reads only BMP; save the picture as BMP, "
                           "or install SDL2_image and build again",
                           name);
#endif
    return true;
}

static SDL_Surface *decode(SDL_RWops *stream, PictureFormat format)
{
#ifdef HAVE_SDL_IMAGE
    if (format == PICTURE_PNG)
        return IMG_LoadPNG_RW(stream);
    if (format == PICTURE_JPEG)
        return IMG_LoadJPG_RW(stream);
#endif
    return format == PICTURE_BMP ? SDL_LoadBMP_RW(stream, 0) : NULL;
}

/* Alpha is not read: a blend with some background would turn the current. */
static uint8_t grey_of(const SDL_Surface *surface, PictureFormat format, int x, int y)
{
    const int size = surface->format->BytesPerPixel;
    const uint8_t *bytes =
        (const uint8_t *)surface->pixels + (ptrdiff_t)y * surface->pitch + x * size;
    /* SDL2_image 2.6 hands over a grey PNG with one clear shade as grey and alpha, named RGB565. */
    if (format == PICTURE_PNG && size == 2)
        return bytes[0];
    uint32_t pixel = 0;
    for (int i = 0; i < size; i++)
        pixel = pixel << 8 | bytes[SDL_BYTEORDER == SDL_BIG_ENDIAN ? i : size - 1 - i];
    uint8_t red = 0;
    uint8_t green = 0;
    uint8_t blue = 0;
    SDL_GetRGB(pixel, surface->format, &red, &green, &blue);
    return (uint8_t)((299 * red + 587 * green + 114 * blue + 500) / 1000);
}

/* Turns a photograph the way that viewers show it. */
static bool make_grey(Picture *picture, const SDL_Surface *surface, const PictureHeader *header)
{
    const int orientation = header->orientation;
    const bool sideways = orientation >= 5;
    const bool mirror_x =
        orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool mirror_y =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    picture->grey = malloc((size_t)surface->w * (size_t)surface->h);
    if (!picture->grey)
        return false;
    picture->width = sideways ? surface->h : surface->w;
    picture->height = sideways ? surface->w : surface->h;
    for (int y = 0; y < surface->h; y++) {
        for (int x = 0; x < surface->w; x++) {
            const int across = mirror_x ? surface->w - 1 - x : x;
            const int down = mirror_y ? surface->h - 1 - y : y;
            picture
                ->grey[sideways ? across * picture->width + down : down * picture->width + across] =
                grey_of(surface, header->format, x, y);
        }
    }
    return true;
}

static bool read_and_close(Picture *picture, const char *name, SDL_RWops *stream, Problem *problem)
{
    if (!stream)
        return problem_set(problem, "%.500s: the picture is empty; save it again", name);
    const PictureHeader header = picture_read_header(stream);
    bool done = check_header(&header, name, problem);
    SDL_Surface *surface = done ? decode(stream, header.format) : NULL;
    if (done && (!surface || surface->format->BitsPerPixel < 8))
        done = problem_set(problem,
                           "%.500s: the picture cannot be read (%.200s); save it again, "
                           "as 8-bit grey or 24-bit colour",
                           name, surface ? "too few bits a pixel" : SDL_GetError());
    else if (done && !make_grey(picture, surface, &header))
        done =
            problem_set(problem, "%.500s: not enough memory for the picture; scale it down", name);
    SDL_FreeSurface(surface);
    SDL_RWclose(stream);
    return done;
}

static bool fail_too_long(const char *name, Problem *problem)
{
    return problem_set(problem,
                       "%.500s: the file is longer than the limit of %d bytes; scale the "
                       "picture down",
                       name, PICTURE_FILE_MAX);
}

bool picture_load(Picture *picture, const char *path, Problem *problem)
{
    *picture = (Picture){0};
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return problem_set(problem, "%.500s: this is not an ordinary file; give a picture's", path);
    FILE *file = fopen(path, "rb");
    if (!file)
        return problem_set(problem, "%.500s: cannot read it: %s; check the path", path,
                           strerror(errno));
    SDL_RWops *stream = SDL_RWFromFP(file, SDL_FALSE);
    bool done = false;
    if (stream && SDL_RWsize(stream) > PICTURE_FILE_MAX) {
        SDL_RWclose(stream);
        fail_too_long(path, problem);
    } else {
        done = read_and_close(picture, path, stream, problem);
    }
    fclose(file);
    return done;
}

bool picture_parse(Picture *picture, const char *name, const void *bytes, size_t size,
                   Problem *problem)
{
    *picture = (Picture){0};
    return size > PICTURE_FILE_MAX
               ? fail_too_long(name, problem)
               : read_and_close(picture, name, SDL_RWFromConstMem(bytes, (int)size), problem);
}

void picture_free(Picture *picture)
{
    free(picture->grey);
    *picture = (Picture){0};
}

static bool encode(FILE *file, bool bmp, const uint32_t *pixels, int width, int height, int stride)
{
#ifndef HAVE_SDL_IMAGE
    if (!bmp) {
        picture_write_plain_png(file, pixels, width, height, stride);
        return true;
    }
#endif
    SDL_Surface *surface =
        SDL_CreateRGBSurfaceWithFormat(0, width, height, 24, SDL_PIXELFORMAT_RGB24);
    SDL_RWops *stream = SDL_RWFromFP(file, SDL_FALSE);
    bool done = surface && stream &&
                SDL_ConvertPixels(width, height, SDL_PIXELFORMAT_RGB888, pixels, stride * 4,
                                  SDL_PIXELFORMAT_RGB24, surface->pixels, surface->pitch) == 0;
#ifdef HAVE_SDL_IMAGE
    done = done && (bmp || IMG_SavePNG_RW(surface, stream, 0) == 0);
#endif
    done = done && (!bmp || SDL_SaveBMP_RW(surface, stream, 0) == 0);
    if (stream)
        SDL_RWclose(stream);
    SDL_FreeSurface(surface);
    return done;
}

bool picture_save(const char *path, const uint32_t *pixels, int width, int height, int stride,
                  Problem *problem)
{
    AtomicFile save;
    if (!atomic_file_begin(&save, path, problem))
        return false;
    /* An error of the file itself is for atomic_file_finish to name. */
    if (encode(save.file, path_has_extension(path, ".bmp"), pixels, width, height, stride) ||
        ferror(save.file))
        return atomic_file_finish(&save, problem);
    atomic_file_abandon(&save);
    return problem_set(problem, "%.500s: cannot make the picture (%.200s); try a smaller size",
                       path, SDL_GetError());
}
