#include "platform/sdl/font_search.h"

#include <stdio.h>
#include <stdlib.h>

#include "os/file.h"

/* Best first. A weight whose file is missing uses the regular one. */
static const char *const FAMILIES[][WEIGHT_COUNT] = {
    {"Inter-Regular.otf", "Inter-Medium.otf", "Inter-Bold.otf"},
    {"Inter-Regular.ttf", "Inter-Medium.ttf", "Inter-Bold.ttf"},
    {"Inter.ttc"},
    {"InterVariable.ttf"},
    {"NotoSans-Regular.ttf", "NotoSans-Medium.ttf", "NotoSans-Bold.ttf"},
    {"LiberationSans-Regular.ttf", NULL, "LiberationSans-Bold.ttf"},
    {"DejaVuSans.ttf", NULL, "DejaVuSans-Bold.ttf"},
    {"FreeSans.ttf", NULL, "FreeSansBold.ttf"},
    {"segoeui.ttf", "seguisb.ttf", "segoeuib.ttf"},
    {"Arial.ttf", NULL, "Arial Bold.ttf"},
    {"arial.ttf", NULL, "arialbd.ttf"},
    {"Helvetica.ttc"},
};

/* Those that begin with a tilde are in the user's home. */
static const char *const FOLDERS[] = {
    "/usr/share/fonts/opentype/inter",
    "/usr/share/fonts/truetype/inter",
    "/usr/share/fonts/rsms-inter-fonts",
    "/usr/share/fonts/inter",
    "/usr/share/fonts/truetype/noto",
    "/usr/share/fonts/google-noto",
    "/usr/share/fonts/noto",
    "/usr/share/fonts/truetype/liberation",
    "/usr/share/fonts/truetype/liberation2",
    "/usr/share/fonts/liberation-sans",
    "/usr/share/fonts/liberation-sans-fonts",
    "/usr/share/fonts/liberation",
    "/usr/share/fonts/truetype/dejavu",
    "/usr/share/fonts/dejavu-sans-fonts",
    "/usr/share/fonts/dejavu",
    "/usr/share/fonts/truetype/freefont",
    "/usr/share/fonts/truetype",
    "/usr/share/fonts/TTF",
    "/usr/share/fonts/OTF",
    "/usr/local/share/fonts",
    "/usr/local/share/fonts/dejavu",
    "~/.local/share/fonts",
    "~/.fonts",
    "~/Library/Fonts",
    "/Library/Fonts",
    "/System/Library/Fonts/Supplemental",
    "/System/Library/Fonts",
    "C:/Windows/Fonts",
    "/mnt/c/Windows/Fonts",
};

static bool find_file(char path[PATH_SIZE], const char *folder, const char *name)
{
    const bool at_home = folder[0] == '~';
    const char *home = at_home ? getenv("HOME") : "";
    return name && home &&
           snprintf(path, PATH_SIZE, "%s%s/%s", home, folder + at_home, name) < PATH_SIZE &&
           path_is_file(path);
}

bool font_search(char paths[WEIGHT_COUNT][PATH_SIZE])
{
    for (size_t family = 0; family < sizeof FAMILIES / sizeof *FAMILIES; family++) {
        const char *const *names = FAMILIES[family];
        for (size_t folder = 0; folder < sizeof FOLDERS / sizeof *FOLDERS; folder++) {
            if (!find_file(paths[WEIGHT_REGULAR], FOLDERS[folder], names[WEIGHT_REGULAR]))
                continue;
            for (int weight = WEIGHT_MEDIUM; weight < WEIGHT_COUNT; weight++)
                if (!find_file(paths[weight], FOLDERS[folder], names[weight]))
                    find_file(paths[weight], FOLDERS[folder], names[WEIGHT_REGULAR]);
            return true;
        }
    }
    return false;
}
