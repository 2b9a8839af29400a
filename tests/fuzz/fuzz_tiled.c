/* XML and JSON, with the samples' tilesets and templates within reach. */
#include "any_level.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const ImportOptions options = {.solid = {"Fence"}, .solid_count = size % 8 == 0};
    fuzz_any_level("tests/unit/samples/tiled/fuzz.tmx", bytes, size, &options);
    return 0;
}
