/* A k-d tree of goals, so that finding the nearest takes about as long for thousands as for one. */
#ifndef FLOWFIELD_FALLBACK_GOAL_TREE_H
#define FLOWFIELD_FALLBACK_GOAL_TREE_H

#include "flowfield/fallback/islands.h"
#include "flowfield/goals.h"

/* A leaf is one cell. Any other node has its first child right after it. */
typedef struct {
    ff_cell first, last;   /* the box round its goals, inclusive */
    uint32_t least_start;  /* among them */
    uint32_t second_child; /* 0 in a leaf */
} GoalNode;

/* Starts zeroed. */
typedef struct {
    GoalNode *nodes;
    size_t count, capacity;
    GoalList scratch;
} GoalTree;

void ff__goal_tree_free(GoalTree *tree);

/* There must be a goal. False without memory, and then the tree is as it was. */
bool ff__goal_tree_build(GoalTree *tree, const GoalList *goals);

/* The cells found so far that are nearest a goal: those of `cells` from `first` on. */
typedef struct {
    GoalList cells;
    size_t first;
    double score; /* the goal's start plus the straight line to it, in totals */
} NearestCells;

/* Adds the run's cells that are as near, or replaces them with nearer ones. False without memory;
 * it may then be called again. */
bool ff__goal_tree_offer(const GoalTree *tree, const CellRun *run, NearestCells *nearest);

#endif
