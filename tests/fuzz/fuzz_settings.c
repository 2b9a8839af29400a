#include "app/store/settings.h"
#include "app/store/stored_text.h"
#include "round_trip.h"

static bool parse(Settings *settings, const void *bytes, size_t size, Problem *problem)
{
    Text text;
    return text_open_memory(&text, "fuzz.txt", bytes, size, STORED_BYTES_MAX, problem) &&
           settings_read(settings, &text);
}

/* The caller frees it. */
static char *written(const Settings *settings)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    require(file != NULL, "there is memory");
    settings_write(settings, file);
    fclose(file);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Settings settings = settings_default();
    Settings again = settings_default();
    Problem problem = {{0}};
    if (!parse(&settings, bytes, size, &problem)) {
        require_message(&problem, "fuzz.txt:");
        return 0;
    }
    for (Action action = 0; action < ACTION_COUNT; action++)
        for (int place = 0; place < KEYS_PER_ACTION; place++) {
            const Key key = settings.bindings.keys[action][place];
            require(!key || bindings_action(&settings.bindings, key) == action,
                    "no key serves two actions");
        }
    char *first = written(&settings);
    require(parse(&again, first, strlen(first), &problem), problem.text);
    char *second = written(&again);
    require(strcmp(first, second) == 0, "the settings survive a save");
    free(first);
    free(second);
    return 0;
}
