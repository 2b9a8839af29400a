#include "game/rules1/neighbours.h"

#ifdef __x86_64__
#define LANES 8
#define TARGET __attribute__((target("avx2")))
#include "game/rules1/neighbours_kernel.h"

TARGET static void look_wide(const NeighbourQuery *query, Span span, const Vec2 *headings,
                             Neighbourhood *found)
{
    look_along(query, span, headings, found);
}
#endif

NeighboursLook *neighbours_quickest(ff_kernel kernel)
{
#ifdef __x86_64__
    if (kernel != FF_KERNEL_PORTABLE && ff_kernel_available(FF_KERNEL_AVX2))
        return look_wide;
#endif
    (void)kernel;
    return neighbours_look;
}
