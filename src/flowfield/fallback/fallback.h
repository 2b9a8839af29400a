/* Headings where a field has no route. */
#ifndef FLOWFIELD_FALLBACK_FALLBACK_H
#define FLOWFIELD_FALLBACK_FALLBACK_H

#include "flowfield/fallback/targets.h"

typedef struct {
    /* As of the last update: the cells that the body fits in, and those of them with no route. */
    CellSet open, cut_off;
    bool has_goals; /* without them, all that concerns `cut_off` is left as it was */

    Islands islands; /* of `cut_off` */
    GoalTree goals;
    TargetSearch targets;
    ff_field *routes; /* within the islands */

    /* The work that is left. The field sets the two flags. */
    bool field_has_changed, field_has_restarted;
    uint64_t revision; /* of the grid, as far as its edits are in `stale_open` */
    TileBits *stale_open, *stale_cut_off;
} Fallback;

void ff__fallback_destroy(Fallback *fallback);
size_t ff__fallback_bytes(const Fallback *fallback);

/* The last stage of an update; see field.h. */
ff_status ff__update_fallback(ff_field *field, size_t *budget);

/* ff_field_steer for a position where the field itself has no step. Zero without the fallback. */
ff_vec2 ff__fallback_steer(const ff_field *field, ff_vec2 position);

/* How far ff_field_steer has still to lead from a cell, in ground steps. That is ff_field_distance
 * where there is a route. In a cut-off region it is the fallback's route, and so 0 at the cells
 * nearest a goal. INFINITY in a wall, off the grid, and where the fallback leads nowhere: when it
 * is off, without goals, and in a flee field. */
double ff__field_remaining(const ff_field *field, ff_cell cell);

#endif
