/* The flow of a cell, in one byte.
 *
 * On a grid most cells have two best steps, a straight one and the diagonal beside it, and any
 * direction between them is as good. A heading names that wedge, which is one octant of the
 * compass, and how far to lean across it:
 *
 *     bits 7 to 3   the lean, from the straight step towards the diagonal
 *     bit 2         the straight step is vertical
 *     bits 1, 0     northward, westward */
#ifndef FLOWFIELD_HEADING_H
#define FLOWFIELD_HEADING_H

#include "flowfield/steps.h"

typedef uint8_t Heading;

enum {
    HEADING_WEST = 1,
    HEADING_NORTH = 2,
    HEADING_VERTICAL = 4,
    OCTANT_COUNT = 8,
    LEAN_SHIFT = 3
};

/* The two headings of cells without a step. */
enum { HEADING_WALL = 0, HEADING_STILL = 1 };

enum {
    LEAN_NO_STEP = 0,
    LEAN_STRAIGHT = 1, /* only the straight step is best */

    /* Both are. The flow is the straight one; steering goes between them. */
    LEAN_LEAST = 2,
    LEAN_LEVELS = 28,
    LEAN_HALFWAY = LEAN_LEAST + LEAN_LEVELS / 2,

    /* Only the diagonal is. LEAN_VEER steers to the straight side of it, away from dear ground. */
    LEAN_VEER = LEAN_LEAST + LEAN_LEVELS,
    LEAN_DIAGONAL
};

static inline int heading_lean(Heading heading)
{
    return heading >> LEAN_SHIFT;
}

/* The diagonal of the heading's octant. */
static inline ff_cell heading_signs(Heading heading)
{
    return (ff_cell){heading & HEADING_WEST ? -1 : 1, heading & HEADING_NORTH ? -1 : 1};
}

/* From a cell to the next. */
static inline ff_cell heading_step(Heading heading)
{
    ff_cell signs = heading_signs(heading);
    if (heading_lean(heading) == LEAN_NO_STEP)
        return (ff_cell){0, 0};
    if (heading_lean(heading) >= LEAN_VEER)
        return signs;
    return heading & HEADING_VERTICAL ? (ff_cell){0, signs.y} : (ff_cell){signs.x, 0};
}

#endif
