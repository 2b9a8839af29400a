#ifndef FLOWFIELD_STEER_H
#define FLOWFIELD_STEER_H

#include "flowfield.h"

enum { COMPASS_POINTS = 512 };

/* A unit vector for each bearing. Looking one up is far quicker than a square root. */
typedef struct {
    ff_vec2 points[COMPASS_POINTS];
} Compass;

void ff__compass_init(Compass *compass);

#endif
