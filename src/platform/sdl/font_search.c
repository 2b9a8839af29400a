#include "platform/sdl/font_search.h"

#include <stdlib.h>

#ifdef HAVE_FONTCONFIG
#include <fontconfig/fontconfig.h>
#endif

#include "base/text_values.h"
#include "os/file.h"

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

/* ---- Well-known files: for systems that have no fontconfig, or one that knows no fonts ---- */

/* Best first: regular, medium and bold. A weight with no file of its own is sought in the regular
 * one's. A tilde is the user's home. */
static const struct {
    const char *folder, *files[3];
} TYPEFACES[] = {
    {"/usr/share/fonts/opentype/inter",
     {"Inter-Regular.otf", "Inter-Medium.otf", "Inter-Bold.otf"}},
    {"/usr/share/fonts/inter", {"Inter.ttc"}},
    {"~/Library/Fonts", {"Inter.ttc"}},
    {"~/Library/Fonts", {"Inter-Regular.otf", "Inter-Medium.otf", "Inter-Bold.otf"}},
    {"/usr/share/fonts/truetype/dejavu", {"DejaVuSans.ttf", NULL, "DejaVuSans-Bold.ttf"}},
    {"/System/Library/Fonts", {"Helvetica.ttc"}},
    {"C:/Windows/Fonts", {"segoeui.ttf", "seguisb.ttf", "segoeuib.ttf"}},
};

static const char *const WIDE_FONTS[] = {
    "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc",
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    "/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
    "C:/Windows/Fonts/msyh.ttc",
    "C:/Windows/Fonts/malgun.ttf",
};

static bool find_file(FontFile *found, const char *folder, const char *name)
{
    const bool at_home = folder[0] == '~';
    const char *home = at_home ? getenv("HOME") : "";
    found->face = FACE_UNKNOWN;
    return name && home &&
           snprintf(found->path, PATH_SIZE, "%s%s/%s", home, folder + at_home, name) < PATH_SIZE &&
           path_is_file(found->path);
}

static bool find_known_typeface(int weight, FontFile *found)
{
    const int column = (weight >= CSS_MEDIUM) + (weight >= CSS_BOLD);
    for (int i = 0; i < COUNT(TYPEFACES); i++)
        if (find_file(found, TYPEFACES[i].folder, TYPEFACES[i].files[0]))
            return find_file(found, TYPEFACES[i].folder, TYPEFACES[i].files[column]) ||
                   find_file(found, TYPEFACES[i].folder, TYPEFACES[i].files[0]);
    return false;
}

#ifdef HAVE_FONTCONFIG

/* Best first. The last is whatever the system takes for it. */
static const char *const FAMILIES[] = {
    "Inter",    "Inter Variable", "Noto Sans", "Liberation Sans", "DejaVu Sans",
    "FreeSans", "Segoe UI",       "Arial",     "Helvetica",       "sans-serif"};

/* Not the process's shared configuration, which could never be freed: a window's decorations may
 * be using it. */
FontSearch *font_search_open(void)
{
    return (FontSearch *)FcInitLoadConfigAndFonts();
}

void font_search_close(FontSearch *search)
{
    if (search)
        FcConfigDestroy((FcConfig *)search);
}

static FcPattern *pattern_for(FcConfig *config, uint32_t code, int weight)
{
    FcPattern *pattern = FcPatternCreate();
    FcCharSet *characters = FcCharSetCreate();
    if (pattern && characters) {
        for (int i = 0; i < COUNT(FAMILIES); i++)
            FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)FAMILIES[i]);
        FcCharSetAddChar(characters, code);
        FcPatternAddCharSet(pattern, FC_CHARSET, characters);
        FcPatternAddInteger(pattern, FC_WEIGHT, FcWeightFromOpenType(weight));
        FcPatternAddBool(pattern, FC_SCALABLE, FcTrue);
        FcPatternAddBool(pattern, FC_COLOR, FcFalse); /* a glyph is only a mask */
        FcConfigSubstitute(config, pattern, FcMatchPattern);
        FcDefaultSubstitute(pattern);
    }
    if (characters)
        FcCharSetDestroy(characters);
    return pattern;
}

static bool ask_fontconfig(FontSearch *search, uint32_t code, int weight, FontFile *found)
{
    FcConfig *config = (FcConfig *)search;
    FcPattern *pattern = config ? pattern_for(config, code, weight) : NULL;
    if (!pattern)
        return false;
    FcResult result = FcResultNoMatch;
    FcPattern *match = FcFontMatch(config, pattern, &result);
    FcPatternDestroy(pattern);
    if (!match)
        return false;
    FcChar8 *path = NULL;
    FcCharSet *characters = NULL;
    int face = 0;
    FcPatternGetInteger(match, FC_INDEX, 0, &face);
    found->face = face;
    const bool fits = FcPatternGetCharSet(match, FC_CHARSET, 0, &characters) == FcResultMatch &&
                      FcCharSetHasChar(characters, code) &&
                      FcPatternGetString(match, FC_FILE, 0, &path) == FcResultMatch &&
                      text_copy(found->path, PATH_SIZE, (const char *)path);
    FcPatternDestroy(match);
    return fits;
}

#else

FontSearch *font_search_open(void)
{
    return NULL;
}

void font_search_close(FontSearch *search)
{
    (void)search;
}

static bool ask_fontconfig(FontSearch *search, uint32_t code, int weight, FontFile *found)
{
    (void)search, (void)code, (void)weight, (void)found;
    return false;
}

#endif

bool font_search(FontSearch *search, int weight, FontFile *found)
{
    return ask_fontconfig(search, 'H', weight, found) || find_known_typeface(weight, found);
}

bool font_search_fallback(FontSearch *search, uint32_t code, int weight, int rank, FontFile *found)
{
    if (ask_fontconfig(search, code, weight, found))
        return rank == 0;
    found->face = 0;
    for (int i = 0; i < COUNT(WIDE_FONTS); i++)
        if (path_is_file(WIDE_FONTS[i]) && rank-- == 0)
            return text_copy(found->path, PATH_SIZE, WIDE_FONTS[i]);
    return false;
}
