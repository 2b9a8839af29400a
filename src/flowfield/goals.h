/* Where a field's totals start from: a list of goals, or for a flee field a start in every cell. */
#ifndef FLOWFIELD_GOALS_H
#define FLOWFIELD_GOALS_H

#include "flowfield/tiles.h"

typedef struct {
    ff_cell cell;
    uint32_t start; /* its total, unless another goal undercuts it */
    uint32_t next;  /* see Goals.first_in_tile */
} Goal;

typedef struct {
    Goal *items;
    size_t count, capacity;
} GoalList;

/* False without memory. Keeps the goals. */
bool ff__goal_list_reserve(GoalList *list, size_t count);

/* Starts zeroed. */
typedef struct {
    GoalList list; /* every cell at which the body covers a goal */

    /* By tile_number, a chain of the goals whose start is not 0. A link is an index plus 1, and 0
     * ends the chain. NULL until there has been such a goal. */
    uint32_t *first_in_tile;
    bool has_weights;

    bool is_fleeing; /* then the list is empty */
    Tiles starts;    /* as totals; has no memory until the field first flees */
} Goals;

void ff__goals_free(Goals *goals);
size_t ff__goals_bytes(const Goals *goals, const Layout *layout);

/* The cells of a live tile whose total is their own start, and so needs no step to bear it out.
 * Those that start at 0 may be left out. */
TileMask ff__goals_at_their_start(const Goals *goals, const Tiles *tiles, TileAt at);

#endif
