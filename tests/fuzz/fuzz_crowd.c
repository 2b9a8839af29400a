/* Reads its input as a sequence of calls on a crowd: see crowd_script.h. */
#include "../unit/flowfield/crowd_script.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *fault = crowd_script_run(data, size, NULL).fault;
    if (fault) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
    return 0;
}
