/* How long ticks took, as a histogram: a run of any length needs the same memory. */
#ifndef CLI_TICK_TIMES_H
#define CLI_TICK_TIMES_H

#include <stdint.h>

enum { TICK_TIME_BINS = 4096 };

/* Begin with all zero. */
typedef struct {
    uint32_t bins[TICK_TIME_BINS];
    uint32_t count;
} TickTimes;

void tick_times_add(TickTimes *times, double seconds);

/* The seconds within which that share of the ticks ran, to within 0.3%; 0 if there were none. */
double tick_times_quantile(const TickTimes *times, double share);

#endif
