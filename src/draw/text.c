#include "draw/text.h"

#include <inttypes.h>
#include <string.h>

#include "base/text_values.h"

static const char ELLIPSIS[] = "\xE2\x80\xA6";

/* Reads one character and moves past it; 0 at `end`. */
static uint32_t next_code(const char **text, const char *end)
{
    if (*text >= end)
        return 0;
    const uint8_t *bytes = (const uint8_t *)*text;
    const size_t size = bytes[0] < 0x80 ? 1 : text_character_size(*text);
    *text += size ? size : 1;
    const uint32_t code = size ? text_character((const char *)bytes, size) : '?';
    return text_is_control(code) ? ' ' : code;
}

/* Draws from `at` rightward, or with no canvas only measures. Returns the width. */
static float set_run(const Canvas *canvas, Fonts *fonts, TextStyle style, Vec2 at, const char *text,
                     const char *end)
{
    const int cap_height = fonts_cap_height(fonts, style.weight, style.size);
    const float reach = 2 * style.size;
    const bool shows = canvas && at.y > (float)canvas->clip.top - reach &&
                       at.y < (float)canvas->clip.bottom + reach;
    const int baseline = shows ? floor_int(at.y + (float)cap_height / 2 + 0.5F) : 0;
    float width = 0;
    for (uint32_t code = next_code(&text, end); code;) {
        const uint32_t next = next_code(&text, end);
        const float x = at.x + width + 0.5F / GLYPH_PHASES;
        if (shows && x > (float)canvas->clip.left - reach &&
            x < (float)canvas->clip.right + reach) {
            const int pen = floor_int(x);
            const int phase = min_int((int)((x - (float)pen) * GLYPH_PHASES), GLYPH_PHASES - 1);
            const Glyph *glyph = fonts_glyph(fonts, style.weight, cap_height, code, phase);
            canvas_mask(canvas, glyph->mask, glyph->width, glyph->height, pen + glyph->left,
                        baseline + glyph->top, style.colour);
        }
        width += fonts_advance(fonts, style.weight, cap_height, code, next);
        width += next ? style.tracking * style.size : 0;
        code = next;
    }
    return width;
}

static float run_width(Fonts *fonts, TextStyle style, const char *text, const char *end)
{
    return set_run(NULL, fonts, style, (Vec2){0, 0}, text, end);
}

/* The share of a line's width that lies left of its anchor. */
static float lead(TextStyle style)
{
    return style.align == ALIGN_LEFT ? 0 : style.align == ALIGN_CENTRE ? 0.5F : 1;
}

static float draw_run(const Canvas *canvas, Fonts *fonts, TextStyle style, Vec2 at,
                      const char *text, const char *end)
{
    if (style.align != ALIGN_LEFT)
        at.x -= lead(style) * run_width(fonts, style, text, end);
    return set_run(canvas, fonts, style, at, text, end);
}

float text_width(Fonts *fonts, TextStyle style, const char *text)
{
    return run_width(fonts, style, text, text + strlen(text));
}

float text_draw(const Canvas *canvas, Fonts *fonts, TextStyle style, Vec2 at, const char *text)
{
    return draw_run(canvas, fonts, style, at, text, text + strlen(text));
}

/* The end of the most characters before `end` that fit the width. */
static const char *fitting(Fonts *fonts, TextStyle style, const char *text, const char *end,
                           float width)
{
    const int cap_height = fonts_cap_height(fonts, style.weight, style.size);
    for (float used = 0; text < end;) {
        const char *after = text;
        const uint32_t code = next_code(&after, end);
        const char *beyond = after;
        used += fonts_advance(fonts, style.weight, cap_height, code, next_code(&beyond, end));
        if (used > width + 0.01F)
            break;
        used += style.tracking * style.size;
        text = after;
    }
    return text;
}

float text_draw_within(const Canvas *canvas, Fonts *fonts, TextStyle style, Vec2 at, float width,
                       const char *text)
{
    const char *end = text + strlen(text);
    if (fitting(fonts, style, text, end, width) == end)
        return draw_run(canvas, fonts, style, at, text, end);
    const float dots = text_width(fonts, style, ELLIPSIS);
    end = fitting(fonts, style, text, end, width - dots);
    const float kept = run_width(fonts, style, text, end);
    at.x -= lead(style) * (kept + dots);
    set_run(canvas, fonts, style, at, text, end);
    text_draw(canvas, fonts, text_aligned(style, ALIGN_LEFT), (Vec2){at.x + kept, at.y}, ELLIPSIS);
    return kept + dots;
}

/* A word too long for a line, such as a path, is broken where the line is full. */
static const char *line_end(Fonts *fonts, TextStyle style, const char *text, float width)
{
    const char *end = text + strcspn(text, "\n");
    const char *full = fitting(fonts, style, text, end, width);
    if (full == end)
        return end;
    for (const char *space = full; space > text; space--)
        if (*space == ' ')
            return space;
    if (full == text)
        next_code(&full, end);
    return full;
}

float text_wrap(const Canvas *canvas, Fonts *fonts, TextStyle style, Box box, const char *text)
{
    const float line = text_line_height(style);
    float height = 0;
    while (*text) {
        const char *end = line_end(fonts, style, text, box.w);
        if (canvas)
            draw_run(canvas, fonts, style,
                     (Vec2){box.x + lead(style) * box.w, box.y + height + line / 2}, text, end);
        height += line;
        text = end + (*end == ' ' || *end == '\n');
    }
    return height;
}

const char *text_thousands(char text[NUMBER_SIZE], int64_t number)
{
    char digits[NUMBER_SIZE];
    const int count = snprintf(digits, sizeof digits, "%" PRId64, number);
    char *out = text;
    for (int i = 0; i < count; i++) {
        *out++ = digits[i];
        if (digits[i] != '-' && i < count - 1 && (count - 1 - i) % 3 == 0)
            *out++ = ',';
    }
    *out = '\0';
    return text;
}
