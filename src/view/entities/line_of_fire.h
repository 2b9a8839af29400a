/* The ground that a fixed gun covers. */
#ifndef VIEW_ENTITIES_LINE_OF_FIRE_H
#define VIEW_ENTITIES_LINE_OF_FIRE_H

#include "view/frame/frame.h"

typedef struct {
    Vec2 from;
    float heading, half; /* radians: its middle, and to either side; TURN / 2 is all round */
    float range;
    TerrainSet cover; /* what it cannot fire past, other than its own cell */
} LineOfFire;

/* `strength` is the opacity of its fill. */
void line_of_fire_draw(const Frame *frame, LineOfFire line, Colour colour, float strength);

#endif
