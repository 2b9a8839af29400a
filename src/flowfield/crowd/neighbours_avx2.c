/* The neighbour kernel for AVX2. See neighbours_portable.c for what each operation means. */
#include "flowfield/crowd/neighbours.h"
#include "flowfield/kernel/target.h"

#ifdef KERNELS_FOR_X86
TARGET_BEGIN("avx2")

#define F32X8_INLINE ALWAYS_INLINE

typedef __m256 f32x8;

#define f8_all _mm256_set1_ps
#define f8_add _mm256_add_ps
#define f8_sub _mm256_sub_ps
#define f8_mul _mm256_mul_ps
#define f8_div _mm256_div_ps
#define f8_min _mm256_min_ps
#define f8_max _mm256_max_ps

F32X8_INLINE f32x8 f8_load(const float *from, int gap)
{
    return gap == 0 ? _mm256_loadu_ps(from) : _mm256_loadu2_m128(&from[WINDOW / 2 + gap], from);
}

F32X8_INLINE f32x8 f8_if_less(f32x8 a, f32x8 b, f32x8 value)
{
    return _mm256_and_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ), value);
}

F32X8_INLINE f32x8 f8_if_in(f32x8 a, f32x8 least, f32x8 end, f32x8 value)
{
    return _mm256_and_ps(_mm256_cmp_ps(a, least, _CMP_GE_OQ), f8_if_less(a, end, value));
}

F32X8_INLINE f32x8 add_pairs(f32x8 a, f32x8 b)
{
    return f8_add(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)),
                  _mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1)));
}

F32X8_INLINE f32x8 f8_totals(const f32x8 sums[WINDOW])
{
    const f32x8 first = add_pairs(add_pairs(sums[0], sums[1]), add_pairs(sums[2], sums[3]));
    const f32x8 last = add_pairs(add_pairs(sums[4], sums[5]), add_pairs(sums[6], sums[7]));
    return f8_add(_mm256_permute2f128_ps(first, last, 0x20),
                  _mm256_permute2f128_ps(first, last, 0x31));
}

/* The keys are in order, so those below the target come first. */
F32X8_INLINE int count_below(const int32_t keys[WINDOW], int32_t target)
{
    const __m256i below =
        _mm256_cmpgt_epi32(_mm256_set1_epi32(target), _mm256_loadu_si256((const __m256i *)keys));
    return __builtin_ctz(~(unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(below)));
}

#include "flowfield/crowd/neighbours_kernel.h"

void ff__neighbours_avx2(const Agents *agents, Entries span, const Onlooker *onlookers,
                         Neighbourhood *found)
{
    look_along(agents, span, onlookers, found);
}

TARGET_END
#endif
