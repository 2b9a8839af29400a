#ifndef FLOWFIELD_STEER_H
#define FLOWFIELD_STEER_H

#include "flowfield.h"

enum { DIRECTION_COUNT = 512 };

/* A unit vector for each bearing. Looking one up is far quicker than a square root. */
typedef struct {
    ff_vec2 vectors[DIRECTION_COUNT];
} DirectionTable;

void ff__direction_table_init(DirectionTable *directions);

#endif
