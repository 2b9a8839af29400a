/* The command line, as one argument a line. */
#include "cli/options.h"
#include "round_trip.h"

enum { ARGUMENTS_MAX = 64 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = strndup(size ? (const char *)bytes : "", size);
    const char *arguments[ARGUMENTS_MAX];
    int count = 0;
    for (char *at = text; at && count < ARGUMENTS_MAX;) {
        arguments[count++] = at;
        at = strchr(at, '\n');
        if (at)
            *at++ = '\0';
    }
    Options options;
    Problem problem = {{0}};
    if (options_parse(&options, count, arguments, &problem))
        require(options.game.threads <= FF_MAX_THREADS &&
                    options.game.setup.enemies <= ENEMIES_MAX && options.ticks >= 0,
                "the numbers are within their limits");
    else
        require(problem.text[0] != '\0', "a refusal has a cause");
    free(text);
    return 0;
}
