#include "any_level.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    ImportOptions options = {0};
    Problem problem;
    require(legend_parse(&options.legend, size % 4 ? "" : "-1=void,S=start", &problem), "a legend");
    fuzz_any_level("fuzz.csv", bytes, size, &options);
    return 0;
}
