#include "app/scene/cell_line.h"

#include <stdlib.h>

bool cell_line_next(CellLine *line)
{
    if (cell_equal(line->at, line->to))
        return false;
    const int64_t wide = abs(line->to.x - line->from.x);
    const int64_t high = abs(line->to.y - line->from.y);
    const int64_t across = abs(line->at.x - line->from.x);
    const int64_t down = abs(line->at.y - line->from.y);
    /* Cross whichever side of the cell the straight line meets first. */
    if ((2 * across + 1) * high < (2 * down + 1) * wide)
        line->at.x += line->to.x > line->from.x ? 1 : -1;
    else
        line->at.y += line->to.y > line->from.y ? 1 : -1;
    return true;
}
