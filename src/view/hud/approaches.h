/* Signs at the edge of the stage, where a route from out of view comes into it. */
#ifndef VIEW_HUD_APPROACHES_H
#define VIEW_HUD_APPROACHES_H

#include "view/frame/frame.h"

enum { APPROACHES_MAX = 16 };

typedef struct {
    Vec2 edge;    /* the pixel at which the route enters the stage */
    Vec2 heading; /* a unit vector along the route there */
    Box sign;
    int steps; /* from its source to the edge */
} Approach;

/* Begin with zero, and a name. */
typedef struct {
    const char *name; /* of the sources: "Gate" */
    Approach items[APPROACHES_MAX];
    int count;
} Approaches;

/* Follows a field from a source. Routes that enter side by side share the sign of the nearest.
 * False if the route never comes into view. */
bool approaches_add(Approaches *approaches, const Frame *frame, const ff_field *field, Cell source);

void approaches_draw(const Approaches *approaches, const Frame *frame);

#endif
