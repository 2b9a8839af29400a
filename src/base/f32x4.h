/* Four floats at once, in whatever vectors the processor has. Each lane rounds as the matching
 * function in units.h does. */
#ifndef BASE_F32X4_H
#define BASE_F32X4_H

#include "base/geometry.h"

typedef float Four __attribute__((vector_size(16)));
typedef int32_t FourMask __attribute__((vector_size(16))); /* what comparing them gives */

typedef struct {
    Four x, y;
} FourVecs;

/* A member of each of four structs in a row. */
#define FOUR_OF(items, member)                                                                     \
    ((Four){(items)[0].member, (items)[1].member, (items)[2].member, (items)[3].member})

static inline Four four(float value)
{
    return (Four){value, value, value, value};
}

static inline Four four_choose(FourMask condition, Four if_true, Four if_false)
{
    return (Four)((condition & (FourMask)if_true) | (~condition & (FourMask)if_false));
}

static inline Four four_max(Four a, float b)
{
    return four_choose(a > b, a, four(b));
}

static inline Four four_clamp(Four value, float low, float high)
{
    const Four raised = four_max(value, low);
    return four_choose(raised < high, raised, four(high));
}

static inline FourVecs four_scale(FourVecs v, Four factor)
{
    return (FourVecs){v.x * factor, v.y * factor};
}

static inline FourVecs four_step(FourVecs from, FourVecs along, Four amount)
{
    return (FourVecs){from.x + along.x * amount, from.y + along.y * amount};
}

static inline FourVecs four_limit(FourVecs v, Four longest)
{
    Four length = v.x * v.x + v.y * v.y;
    for (int lane = 0; lane < 4; lane++)
        length[lane] = sqrtf(length[lane]);
    return four_scale(v, longest / four_choose(length > longest, length, longest));
}

#endif
