/* The neighbour kernel in plain C, which is also the definition of each f32x8 operation. */
#include "flowfield/crowd/neighbours.h"
#include "flowfield/kernel.h"

#include <string.h>

#ifdef __GNUC__
#define F32X8_INLINE ALWAYS_INLINE
#else
#define F32X8_INLINE static inline
#endif

typedef struct {
    float lane[WINDOW];
} f32x8;

#define RETURN_LANES(value)                                                                        \
    f32x8 result;                                                                                  \
    for (int i = 0; i < WINDOW; i++)                                                               \
        result.lane[i] = (value);                                                                  \
    return result

static inline f32x8 f8_all(float value)
{
    RETURN_LANES(value);
}

static inline f32x8 f8_load(const float *from, int gap)
{
    f32x8 result;
    memcpy(result.lane, from, sizeof result / 2);
    memcpy(&result.lane[WINDOW / 2], &from[WINDOW / 2 + gap], sizeof result / 2);
    return result;
}

static inline f32x8 f8_add(f32x8 a, f32x8 b)
{
    RETURN_LANES(a.lane[i] + b.lane[i]);
}

static inline f32x8 f8_sub(f32x8 a, f32x8 b)
{
    RETURN_LANES(a.lane[i] - b.lane[i]);
}

static inline f32x8 f8_mul(f32x8 a, f32x8 b)
{
    RETURN_LANES(a.lane[i] * b.lane[i]);
}

static inline f32x8 f8_div(f32x8 a, f32x8 b)
{
    RETURN_LANES(a.lane[i] / b.lane[i]);
}

static inline f32x8 f8_min(f32x8 a, f32x8 b)
{
    RETURN_LANES(min_float(a.lane[i], b.lane[i]));
}

static inline f32x8 f8_max(f32x8 a, f32x8 b)
{
    RETURN_LANES(max_float(a.lane[i], b.lane[i]));
}

/* These two give 0 where the test fails. */
static inline f32x8 f8_if_less(f32x8 a, f32x8 b, f32x8 value)
{
    RETURN_LANES(a.lane[i] < b.lane[i] ? value.lane[i] : 0);
}

static inline f32x8 f8_if_in(f32x8 a, f32x8 least, f32x8 end, f32x8 value)
{
    RETURN_LANES((a.lane[i] >= least.lane[i]) & (a.lane[i] < end.lane[i]) ? value.lane[i] : 0);
}

static inline float total_of(const float *lane)
{
    return ((lane[0] + lane[1]) + (lane[2] + lane[3])) +
           ((lane[4] + lane[5]) + (lane[6] + lane[7]));
}

static inline f32x8 f8_totals(const f32x8 sums[WINDOW])
{
    RETURN_LANES(total_of(sums[i].lane));
}

static inline int count_below(const int32_t keys[WINDOW], int32_t target)
{
    int count = 0;
    for (int i = 0; i < WINDOW; i++)
        count += keys[i] < target;
    return count;
}

#include "flowfield/crowd/neighbours_kernel.h"

static void look_portably(const Agents *agents, Entries span, const Onlooker *onlookers,
                          Neighbourhood *found)
{
    look_along(agents, span, onlookers, found);
}

NeighboursLook *ff__neighbours_for(ff_kernel kernel)
{
#ifdef KERNELS_FOR_X86
    if (kernel != FF_KERNEL_PORTABLE && ff_kernel_available(FF_KERNEL_AVX2))
        return ff__neighbours_avx2;
#endif
    (void)kernel;
    return look_portably;
}
