#include "any_level.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const ImportOptions options = {.cell_size = (int)(size % 4), .threshold = size % 3 ? 0 : 128};
    fuzz_any_level("fuzz.pgm", bytes, size, &options);
    return 0;
}
