/* The cells of each island that are nearest a goal, its targets. They are the goals of a second
 * field, which holds the routes within all the islands at once. When a goal moves, few islands'
 * targets do, and only those islands are solved again. */
#ifndef FLOWFIELD_FALLBACK_TARGETS_H
#define FLOWFIELD_FALLBACK_TARGETS_H

#include "flowfield/fallback/goal_tree.h"

/* A search in progress. Starts zeroed. */
typedef struct {
    bool is_wanted;
    size_t island;
    bool is_within_island;
    int32_t run;
    NearestCells nearest; /* its list becomes the second field's goals */
} TargetSearch;

/* Call when the goals or the islands have changed. */
void ff__targets_restart(TargetSearch *search, ff_field *routes);

/* Goes on from where it stopped, as the stages in field.h do. */
ff_status ff__targets_find(TargetSearch *search, const GoalTree *tree, Islands *islands,
                           ff_field *routes, size_t *budget);

#endif
