/* Congestion: where a crowd is held up the ground costs more, so that those behind take another
 * way. The idea is from Treuille, Cooper and Popović, "Continuum Crowds", 2006.
 *
 * The grid is measured a band of rows at each beat, so that no step bears all of the work. */
#ifndef FLOWFIELD_CROWD_CONGESTION_H
#define FLOWFIELD_CROWD_CONGESTION_H

#include "flowfield/crowd/agents.h"

enum { SWEEP_BEATS = 15 }; /* to measure every row once */

typedef struct {
    bool has_changed;  /* at its last measuring */
    uint64_t revision; /* at which its costs last changed */
} CongestionRow;

typedef struct {
    int width, height;
    float strength;
    uint16_t *levels; /* for each cell, its smoothed delay in 256ths of a ground step */
    uint8_t *costs;   /* the same, times the strength, in whole steps */
    ff_layer *layer;  /* the costs again, for the caller */
    CongestionRow *rows;
    bool *is_active;     /* for each strip of a row; in one that is not, every level is 0 */
    uint32_t *tallies;   /* a row's worth of scratch for each task */
    uint64_t revision;   /* counts changes to rows */
    uint64_t last_sweep; /* the revision when a sweep last ended */
} Congestion;

/* `congestion` starts zeroed, and is to be freed even if this fails. */
bool ff__congestion_init(Congestion *congestion, const ff_grid *grid);
void ff__congestion_free(Congestion *congestion);

/* The agents must be sorted. */
void ff__congestion_measure(Congestion *congestion, const Agents *agents, uint64_t beat,
                            ff_pool *pool);

/* Brings up to date a layer that holds the costs as they were at `*revision`. */
void ff__congestion_copy(const Congestion *congestion, ff_layer *layer, uint64_t *revision);

#endif
