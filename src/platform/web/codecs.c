/* PNG and JPEG, by the browser. */
#include <stdlib.h>

#include "platform/web/page.h"

const char *platform_codecs_missing(void)
{
    return NULL;
}

uint32_t *platform_decode_image(Codec codec, const void *bytes, size_t size, int *width,
                                int *height, Problem *cause)
{
    (void)codec;
    int32_t sides[2];
    if (!page_picture_size(bytes, size, sides)) {
        problem_set(cause, "the browser could not decode it");
        return NULL;
    }
    uint32_t *pixels = calloc((size_t)sides[0] * (size_t)sides[1], sizeof *pixels);
    if (!pixels || !page_picture_copy(bytes, size, pixels)) {
        free(pixels);
        problem_set(cause, "not enough memory");
        return NULL;
    }
    *width = sides[0];
    *height = sides[1];
    web_swap_channels(pixels, pixels, sides[0] * sides[1], 0);
    return pixels;
}

/* A browser encodes only in its own time. */
bool platform_encodes_png(void)
{
    return false;
}

bool platform_encode_png(FILE *file, Image image, Problem *cause)
{
    (void)file, (void)image;
    return problem_set(cause, "no encoder");
}
