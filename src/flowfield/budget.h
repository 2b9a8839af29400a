/* The work that a slice may do, in the cells of ff_field_advance. */
#ifndef FLOWFIELD_BUDGET_H
#define FLOWFIELD_BUDGET_H

#include <stddef.h>

/* What each kind of work takes off the budget. They are in proportion to the time it takes, and
 * add up so that building a field costs about as much as it has cells. */
enum {
    /* For a tile. */
    PRICE_RAISE = 128,
    PRICE_RELAX = 96,
    PRICE_FLOW = 48,
    PRICE_BLEND = 48,
    PRICE_SEED = 48,
    PRICE_MASK = 16,

    PRICE_SIGHT = 1, /* for a row of a tile */
    PRICE_RUN = 4    /* for a run of cut-off cells */
};

/* Rounded up, so that the smallest budget still makes progress. */
static inline size_t budget_affords(size_t budget, size_t price)
{
    return budget / price + (budget % price > 0);
}

static inline void budget_spend(size_t *budget, size_t amount)
{
    *budget -= amount < *budget ? amount : *budget;
}

#endif
