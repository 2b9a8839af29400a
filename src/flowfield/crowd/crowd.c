/* A crowd's life and its settings. */
#include "flowfield/crowd/crowd.h"

#include <stdlib.h>

/* The one for the same instructions as the fields' kernel. */
static const SteeringKernel *steering_for(ff_kernel choice)
{
#ifdef KERNELS_FOR_X86
    if (ff__kernel_for(choice) == &ff__kernel_avx512)
        return &ff__steering_avx512;
    if (ff__kernel_for(choice) == &ff__kernel_avx2)
        return &ff__steering_avx2;
#endif
    (void)choice;
    return &ff__steering_portable;
}

static bool are_crowd_options(const ff_crowd_options *options)
{
    for (size_t i = 0; i < sizeof options->reserved / sizeof *options->reserved; i++)
        if (options->reserved[i] != 0)
            return false;
    return options->threads >= 0 && options->threads <= FF_MAX_THREADS &&
           ff_kernel_available(options->kernel);
}

ff_crowd *ff_crowd_create(const ff_grid *grid, const ff_crowd_options *options)
{
    const ff_crowd_options defaults = {0};
    if (!options)
        options = &defaults;
    ff_crowd *crowd = grid && are_crowd_options(options) ? calloc(1, sizeof *crowd) : NULL;
    if (!crowd)
        return NULL;
    crowd->grid = grid;
    crowd->kernel = options->kernel;
    crowd->steering = steering_for(options->kernel);
    crowd->part_beat = 0.5F; /* so that rounding never moves a beat to another step of 1/60 */
    crowd->owns_pool = !options->pool && options->threads > 1;
    crowd->pool = crowd->owns_pool ? ff_pool_create(options->threads) : options->pool;
    ff__seek_init(crowd->directions);
    if ((crowd->owns_pool && !crowd->pool) ||
        !ff__agents_init(&crowd->agents, grid->layout.height, crowd->pool,
                         crowd->steering->gather) ||
        !ff__congestion_init(&crowd->congestion, grid)) {
        ff_crowd_destroy(crowd);
        return NULL;
    }
    return crowd;
}

void ff_crowd_destroy(ff_crowd *crowd)
{
    if (!crowd)
        return;
    for (int i = 0; i < crowd->group_end; i++) {
        if (crowd->groups[i])
            crowd->groups[i]->count = 0; /* its agents need not be removed one by one */
        ff_group_destroy(crowd->groups[i]);
    }
    ff__agents_free(&crowd->agents);
    ff__congestion_free(&crowd->congestion);
    if (crowd->owns_pool)
        ff_pool_destroy(crowd->pool);
    free(crowd);
}

ff_status ff_crowd_reserve(ff_crowd *crowd, size_t agents)
{
    if (!crowd || agents > FF_MAX_AGENTS)
        return FF_ERROR_ARGUMENT;
    return ff__agents_reserve(&crowd->agents, (int)agents) ? FF_OK : FF_ERROR_MEMORY;
}

ff_status ff_crowd_set_congestion(ff_crowd *crowd, float strength)
{
    if (!crowd || !is_between(strength, 0, FF_MAX_WEIGHT))
        return FF_ERROR_ARGUMENT;
    crowd->congestion.strength = strength;
    return FF_OK;
}

const ff_layer *ff_crowd_congestion(const ff_crowd *crowd)
{
    return crowd ? crowd->congestion.layer : NULL;
}

ff_status ff_crowd_set_current(ff_crowd *crowd, ff_current *current, void *context)
{
    if (!crowd)
        return FF_ERROR_ARGUMENT;
    crowd->current = current;
    crowd->current_context = context;
    return FF_OK;
}

float ff__crowd_widest(const ff_crowd *crowd)
{
    float widest = 0;
    for (int i = 0; i < crowd->group_end; i++)
        if (crowd->groups[i] && crowd->groups[i]->count > 0)
            widest = max_float(widest, crowd->groups[i]->hull.radius);
    return widest;
}
