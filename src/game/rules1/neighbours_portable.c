/* Four lanes are on every 64-bit processor. */
#define LANES 4
#define TARGET
#include "game/rules1/neighbours_kernel.h"

void neighbours_look(const NeighbourQuery *query, Span span, const Vec2 *headings,
                     Neighbourhood *found)
{
    look_along(query, span, headings, found);
}
