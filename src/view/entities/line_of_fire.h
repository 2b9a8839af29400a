/* The ground that a fixed gun covers. */
#ifndef VIEW_ENTITIES_LINE_OF_FIRE_H
#define VIEW_ENTITIES_LINE_OF_FIRE_H

#include "view/frame/frame.h"

typedef struct {
    Vec2 from;
    float heading, half; /* radians: its middle, and to either side; TURN / 2 is all round */
    float range;
} LineOfFire;

/* As far as rock and walls let it reach. `strength` is the opacity of its fill. */
void line_of_fire_draw(const Frame *frame, LineOfFire line, Colour colour, float strength);

#endif
