/* The steering kernel in plain C, one agent at a time. It is also the definition of each operation
 * that the kernel uses beside C's own. */
#include "flowfield/crowd/steering.h"
#include "flowfield/kernel.h"

#define LANES_INLINE static inline

enum { LANES = 1 };

typedef float Floats;
typedef uint32_t Words;
typedef unsigned Mask; /* joined with & and | */

#define floats_all(value) ((float)(value))
#define floats_load(from) (*(from))
#define floats_gather(from, at) ((from)[at])
#define floats_store(to, value) (*(to) = (value))
#define floats_from_words(words) ((float)(words)) /* below 2^24 */
#define floats_min min_float
#define floats_max max_float
#define floats_at_least max_float
#define floats_clamp clamp_float
#define floats_abs fabsf
#define floats_sqrt sqrtf
#define floats_above(a, value) ((Mask)((a) > (value)))
#define floats_choose(mask, a, b) ((mask) ? (a) : (b))
#define floats_if(mask, a) floats_choose(mask, a, 0.0F)

#define words_load(from) (*(from))
#define words_from_bytes(from) ((Words)(from)[0])
#define words_from_halves(from) ((Words)(from)[0])
#define words_counting_from(first) (first)
#define words_any(words) ((words) != 0)
#define words_above_zero(words) ((Mask)((words) > 0)) /* these two for words below 2^31 */
#define words_below(words, value) ((Mask)((words) < (value)))
#define words_lowest_bit(words) ((Words)lowest_bit(words))
#define words_choose floats_choose
#define bytes_store(to, floats) (*(to) = (uint8_t)(floats))
#define mask_bits(mask) (mask)

static inline int window_count_below(const int32_t keys[WINDOW], int32_t target)
{
    int count = 0;
    for (int i = 0; i < WINDOW; i++)
        count += keys[i] < target;
    return count;
}

/* A bit for each entry round x[0] and y[0] that is in the row, and within a cell of `own`. `gap`
 * entries are skipped in the middle. */
static inline uint32_t window_near(const float *x, const float *y, int gap, ff_vec2 own, int row)
{
    uint32_t near = 0;
    for (int bit = 0; bit < WINDOW; bit++) {
        const int i = bit - WINDOW / 2 + (bit < WINDOW / 2 ? 0 : gap);
        const ff_vec2 offset = vec_sub(own, (ff_vec2){x[i], y[i]});
        near |= (uint32_t)(((int)y[i] == row) & (vec_dot(offset, offset) < WINDOW_REACH)) << bit;
    }
    return near;
}

#include "flowfield/crowd/steer_kernel.h"

const SteeringKernel *ff__steering_for(ff_kernel kernel)
{
    static const SteeringKernel PORTABLE = {look_from_batch, steer_batch};
#ifdef KERNELS_FOR_X86
    if (kernel != FF_KERNEL_PORTABLE && ff_kernel_available(FF_KERNEL_AVX2))
        return &ff__steering_avx2;
#endif
    (void)kernel;
    return &PORTABLE;
}
