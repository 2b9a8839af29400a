/* The textbook solver: Dijkstra's algorithm, outward from the goals. Read it to learn what a flow
 * field is. The tiled solver must match it in every cell. */
#ifndef FLOWFIELD_REFERENCE_H
#define FLOWFIELD_REFERENCE_H

#include "flowfield/steps.h"

/* The three fields, each width * height cells, row by row. The caller owns the arrays. */
typedef struct {
    int width, height;
    const uint8_t *costs;
    uint32_t *totals; /* integration: STRAIGHT to a ground step, or UNREACHED */
    uint8_t *flow;    /* a Step */
} PlainField;

/* Fills totals and flow from the costs. Goal i starts with the total starts[i], or 0 if that is
 * NULL.
 */
ff_status ff__reference_solve(const PlainField *field, const ff_cell *goals, const uint32_t *starts,
                              size_t goal_count);

#endif
