#include "cli/tick_times.h"

#include <math.h>

#define SHORTEST 1e-7 /* seconds */
#define BINS_A_DOUBLING 128

void tick_times_add(TickTimes *times, double seconds)
{
    const double bin = BINS_A_DOUBLING * log2(fmax(seconds / SHORTEST, 1));
    times->bins[lround(fmin(bin, TICK_TIME_BINS - 1))]++;
    times->count++;
}

double tick_times_quantile(const TickTimes *times, double share)
{
    uint32_t seen = 0;
    for (int bin = 0; bin < TICK_TIME_BINS; bin++) {
        seen += times->bins[bin];
        if (seen > 0 && seen >= share * times->count)
            return SHORTEST * exp2((double)bin / BINS_A_DOUBLING);
    }
    return 0;
}
