#include "app/store/settings.h"

#include "app/store/settings_bindings.h"
#include "app/store/stored_text.h"

typedef enum {
    LINE_VOLUME,
    LINE_UI_SCALE,
    LINE_FULL_SCREEN,
    LINE_LESS_MOTION,
    LINE_PROMPTS,
    LINE_DIFFICULTY,
    LINE_KEY,
    LINE_COUNT
} Line;

static const char *const KEYWORDS[LINE_COUNT] = {
    "volume", "ui-scale", "full-screen", "less-motion", "prompts", "difficulty", "key"};
static const char *const SWITCH[] = {"off", "on"};

Settings settings_default(void)
{
    return (Settings){.volume = 70,
                      .ui_scale = 100,
                      .prompts = true,
                      .difficulty = DIFFICULTY_NORMAL,
                      .bindings = bindings_default()};
}

static int read_percentage(Text *text, const char *what, int low, int high)
{
    int value = 0;
    return text_int(text, what, low, high, &value) ? value : low;
}

static bool read_switch(Text *text)
{
    int row = 0;
    text_choice(text, "the value", (Names)NAMES_OF(SWITCH, 2), &row);
    return row == 1;
}

static void read_line(void *into, int keyword, Text *text)
{
    Settings *settings = into;
    switch (keyword) {
    case LINE_VOLUME:
        settings->volume = read_percentage(text, "the volume", 0, 100);
        break;
    case LINE_UI_SCALE:
        settings->ui_scale = read_percentage(text, "the scale", UI_SCALE_LEAST, UI_SCALE_MOST);
        break;
    case LINE_FULL_SCREEN:
        settings->full_screen = read_switch(text);
        break;
    case LINE_LESS_MOTION:
        settings->less_motion = read_switch(text);
        break;
    case LINE_PROMPTS:
        settings->prompts = read_switch(text);
        break;
    case LINE_DIFFICULTY:
        settings->difficulty = stored_difficulty(text);
        break;
    default:
        key_line_read(&settings->bindings, text, KEYS_IN_SETTINGS);
    }
}

static const StoredFormat FORMAT = {"settings", SETTINGS_VERSION, NAMES_OF(KEYWORDS, LINE_COUNT),
                                    read_line};

bool settings_read(Settings *settings, Text *text)
{
    Settings read = settings_default();
    if (!stored_read(&FORMAT, text, &read))
        return false;
    *settings = read;
    return true;
}

void settings_write(const Settings *settings, FILE *file)
{
    stored_write_header(&FORMAT, file);
    fprintf(file, "%s %d\n", KEYWORDS[LINE_VOLUME], settings->volume);
    fprintf(file, "%s %d\n", KEYWORDS[LINE_UI_SCALE], settings->ui_scale);
    fprintf(file, "%s %s\n", KEYWORDS[LINE_FULL_SCREEN], SWITCH[settings->full_screen]);
    fprintf(file, "%s %s\n", KEYWORDS[LINE_LESS_MOTION], SWITCH[settings->less_motion]);
    fprintf(file, "%s %s\n", KEYWORDS[LINE_PROMPTS], SWITCH[settings->prompts]);
    fprintf(file, "%s %s\n", KEYWORDS[LINE_DIFFICULTY], DIFFICULTIES[settings->difficulty].name);
    key_lines_write(&settings->bindings, file, KEYS_IN_SETTINGS);
}

void settings_merge(Settings *theirs, const Settings *base, const Settings *ours)
{
    if (ours->volume != base->volume)
        theirs->volume = ours->volume;
    if (ours->ui_scale != base->ui_scale)
        theirs->ui_scale = ours->ui_scale;
    if (ours->full_screen != base->full_screen)
        theirs->full_screen = ours->full_screen;
    if (ours->less_motion != base->less_motion)
        theirs->less_motion = ours->less_motion;
    if (ours->prompts != base->prompts)
        theirs->prompts = ours->prompts;
    if (ours->difficulty != base->difficulty)
        theirs->difficulty = ours->difficulty;
    bindings_merge(&theirs->bindings, &base->bindings, &ours->bindings);
}
