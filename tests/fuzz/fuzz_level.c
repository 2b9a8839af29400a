/* Levels and mazes. A first line that is a legend is taken as one. */
#include "any_level.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char line[256] = "";
    size_t length = 0;
    for (; length < size && length + 1 < sizeof line && bytes[length] != '\n'; length++)
        line[length] = (char)bytes[length];
    ImportOptions options = {0};
    Problem problem;
    if (legend_parse(&options.legend, line, &problem))
        fuzz_any_level("fuzz.map", bytes + length, size - length, &options);
    else
        fuzz_any_level("fuzz.map", bytes, size, NULL);
    return 0;
}
