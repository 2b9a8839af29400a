/* Four floats at once, in whatever vectors the processor has. Each lane rounds as the matching
 * function in geometry.h does. */
#ifndef BASE_F32X4_H
#define BASE_F32X4_H

#include "base/geometry.h"

typedef float F32x4 __attribute__((vector_size(16)));
typedef int32_t Mask4 __attribute__((vector_size(16))); /* what comparing them gives */

typedef struct {
    F32x4 x, y;
} Vec2x4;

/* A member of each of four structs in a row. */
#define F32X4_OF(items, member)                                                                    \
    ((F32x4){(items)[0].member, (items)[1].member, (items)[2].member, (items)[3].member})

static inline F32x4 f32x4(float value)
{
    return (F32x4){value, value, value, value};
}

static inline F32x4 f32x4_choose(Mask4 condition, F32x4 if_true, F32x4 if_false)
{
    return (F32x4)((condition & (Mask4)if_true) | (~condition & (Mask4)if_false));
}

static inline F32x4 f32x4_max(F32x4 a, float b)
{
    return f32x4_choose(a > b, a, f32x4(b));
}

static inline F32x4 f32x4_clamp(F32x4 value, float low, float high)
{
    const F32x4 raised = f32x4_max(value, low);
    return f32x4_choose(raised < high, raised, f32x4(high));
}

static inline Vec2x4 vec2x4_scale(Vec2x4 v, F32x4 factor)
{
    return (Vec2x4){v.x * factor, v.y * factor};
}

static inline Vec2x4 vec2x4_step(Vec2x4 from, Vec2x4 along, F32x4 amount)
{
    return (Vec2x4){from.x + along.x * amount, from.y + along.y * amount};
}

static inline Vec2x4 vec2x4_limit(Vec2x4 v, F32x4 longest)
{
    F32x4 length = v.x * v.x + v.y * v.y;
    for (int lane = 0; lane < 4; lane++)
        length[lane] = sqrtf(length[lane]);
    return vec2x4_scale(v, longest / f32x4_choose(length > longest, length, longest));
}

#endif
