#ifndef FLOWFIELD_DIRECTION_TABLE_H
#define FLOWFIELD_DIRECTION_TABLE_H

#include "flowfield.h"

enum { DIRECTION_COUNT = 512 };

/* A unit vector for each bearing. Looking one up is far quicker than a square root. */
typedef struct {
    ff_vec2 vectors[DIRECTION_COUNT];
} DirectionTable;

/* In steer.c, which knows the bearings. */
void ff__direction_table_init(DirectionTable *directions);

#endif
