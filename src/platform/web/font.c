/* Glyphs, from the browser's fonts. It finds fallbacks by itself. */
#include <stdlib.h>

#include "platform/web/page.h"

struct PlatformFont {
    int weight, size, cap_height;
};

PlatformFont *platform_font_open(const char *path, int weight, int size, Problem *problem)
{
    PlatformFont *font = path ? NULL : malloc(sizeof *font);
    if (!font) {
        problem_set(problem, path ? "the page draws with the browser's fonts; leave out --font"
                                  : "not enough memory for a font");
        return NULL;
    }
    int32_t metrics[GLYPH_METRICS];
    page_glyph_draw(weight, size, 'H', metrics);
    *font = (PlatformFont){weight, size, max_int(1, -metrics[GLYPH_TOP])};
    return font;
}

void platform_font_close(PlatformFont *font)
{
    free(font);
}

int platform_font_cap_height(const PlatformFont *font)
{
    return font->cap_height;
}

bool platform_font_glyph(PlatformFont *font, uint32_t code, Glyph *glyph, int *advance)
{
    int32_t metrics[GLYPH_METRICS];
    page_glyph_draw(font->weight, font->size, code, metrics);
    const size_t area = (size_t)metrics[GLYPH_WIDTH] * (size_t)metrics[GLYPH_HEIGHT];
    uint8_t *mask = area > 0 ? malloc(area) : NULL;
    *advance = metrics[GLYPH_ADVANCE];
    *glyph = (Glyph){0};
    if (mask) {
        page_glyph_copy(mask);
        *glyph = (Glyph){mask, metrics[GLYPH_WIDTH], metrics[GLYPH_HEIGHT], metrics[GLYPH_LEFT],
                         metrics[GLYPH_TOP]};
    }
    return true;
}

int platform_font_text_width(PlatformFont *font, const char *text)
{
    return page_text_width(font->weight, font->size, text);
}
