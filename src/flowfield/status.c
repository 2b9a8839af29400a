#include "flowfield.h"

const char *ff_status_text(ff_status status)
{
    switch (status) {
    case FF_OK:
        return "done";
    case FF_PENDING:
        return "not finished yet";
    case FF_ERROR_ARGUMENT:
        return "a null pointer, a cell outside the grid, or a cost of 0";
    case FF_ERROR_MEMORY:
        return "out of memory";
    case FF_ERROR_RANGE:
        return "a route costs more than a field can hold";
    }
    return "unknown status";
}
