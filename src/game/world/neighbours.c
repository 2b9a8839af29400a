/* Four lanes are on every 64-bit processor. */
#define LANES 4
#define TARGET
#include "game/world/neighbours_kernel.h"

void neighbours_look(const Lookout *lookout, Span span, const Vec2 *headings, Neighbourhood *found)
{
    look_along(lookout, span, headings, found);
}
