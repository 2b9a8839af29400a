/* The steering kernel for AVX2. See steering_portable.c for what each operation means. */
#include "flowfield/crowd/steering.h"
#include "flowfield/kernel/target.h"

#ifdef KERNELS_FOR_X86
TARGET_BEGIN("avx2")

#define LANES_INLINE ALWAYS_INLINE

enum { LANES = 8 };

typedef __m256 Floats;
typedef uint32_t Words __attribute__((vector_size(32)));
typedef int32_t Mask __attribute__((vector_size(32)));

#define floats_all _mm256_set1_ps
#define floats_load _mm256_loadu_ps
#define floats_gather(from, at) _mm256_i32gather_ps(from, (__m256i)(at), sizeof(float))
#define floats_store _mm256_storeu_ps
#define floats_from_words(words) _mm256_cvtepi32_ps((__m256i)(words))
#define floats_min _mm256_min_ps
#define floats_max _mm256_max_ps
#define floats_at_least(a, least) floats_max(a, floats_all(least))
#define floats_clamp(a, least, most) floats_min(floats_at_least(a, least), floats_all(most))
#define floats_abs(a) _mm256_andnot_ps(floats_all(-0.0F), a)
#define floats_sqrt _mm256_sqrt_ps
#define floats_above(a, value) ((a) > floats_all(value))
#define floats_choose(mask, a, b) _mm256_blendv_ps(b, a, (Floats)(mask))
#define floats_if(mask, a) _mm256_and_ps((Floats)(mask), a)

#define words_load(from) ((Words)_mm256_loadu_si256((const __m256i *)(from)))
#define words_from_bytes(from) ((Words)_mm256_cvtepu8_epi32(_mm_loadu_si64(from)))
#define words_from_halves(from)                                                                    \
    ((Words)_mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)(from))))
#define words_counting_from(first) ((Words){0, 1, 2, 3, 4, 5, 6, 7} + (first))
#define words_any(words) (!_mm256_testz_si256((__m256i)(words), (__m256i)(words)))
#define words_above_zero(words) ((Mask)(words) > 0)
#define words_below(words, value) ((Mask)(words) < (value))
#define words_choose(mask, a, b) ((Words)floats_choose(mask, (Floats)(a), (Floats)(b)))
#define mask_bits(mask) ((unsigned)_mm256_movemask_ps((Floats)(mask)))

LANES_INLINE void bytes_store(uint8_t *to, Floats floats)
{
    const __m256i words = _mm256_cvttps_epi32(floats);
    const __m128i halves =
        _mm_packus_epi32(_mm256_castsi256_si128(words), _mm256_extracti128_si256(words, 1));
    _mm_storeu_si64(to, _mm_packus_epi16(halves, halves));
}

/* The lone bit, as a float, has its place for an exponent. */
LANES_INLINE Words words_lowest_bit(Words words)
{
    return ((Words)floats_from_words(words & -words) >> 23) - 127;
}

/* The keys are in order, so those below the target come first. */
LANES_INLINE int window_count_below(const int32_t keys[WINDOW], int32_t target)
{
    return lowest_bit(~mask_bits(words_below(words_load(keys), target)));
}

LANES_INLINE Floats window_load(const float *middle, int gap)
{
    return gap == 0 ? floats_load(middle - WINDOW / 2)
                    : _mm256_loadu2_m128(middle + gap, middle - WINDOW / 2);
}

LANES_INLINE uint32_t window_near(const float *x, const float *y, int gap, ff_vec2 own, int row)
{
    const Floats ys = window_load(y, gap);
    const Floats dx = own.x - window_load(x, gap);
    const Floats dy = own.y - ys;
    return mask_bits(((Mask)_mm256_cvttps_epi32(ys) == row) & (dx * dx + dy * dy < WINDOW_REACH));
}

#include "flowfield/crowd/steer_kernel.h"
TARGET_END

const SteeringKernel ff__steering_avx2 = {look_from_batch, steer_batch};
#endif
