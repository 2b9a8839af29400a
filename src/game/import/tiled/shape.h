/* Which cells an object covers: those whose centres it holds. A shape too thin to be sure of any,
 * such as a fence or a line, covers the cells that it passes through. */
#ifndef GAME_IMPORT_TILED_SHAPE_H
#define GAME_IMPORT_TILED_SHAPE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/geometry.h"

typedef struct {
    double x, y;
} Point;

typedef struct {
    Point low, high;
} Bounds;

typedef enum { SHAPE_RECTANGLE, SHAPE_ELLIPSE, SHAPE_POLYGON, SHAPE_POLYLINE } ShapeKind;

/* Its points are in pixels from the origin, about which it turns. */
typedef struct {
    ShapeKind kind;
    Point corner, size;  /* of a rectangle or an ellipse; a point is a rectangle of no size */
    const Point *points; /* of a polygon or a polyline; at least one */
    size_t count;
    Point origin; /* in pixels on the map */
    Point turn;   /* the cosine and sine of its clockwise rotation */
    Point cell;   /* pixels on each side of a cell */
} Shape;

/* Exact at right angles, and the same bits everywhere, which libm's are not. */
Point shape_turn(double degrees);

/* These two are in cells. */
Bounds shape_bounds(const Shape *shape);
Point shape_centre(const Shape *shape);

/* An upper bound on the steps that shape_cover takes in a level of that size. */
double shape_work(const Shape *shape, Cell size);

/* Visits the covered cells of a level of that size, some of them more than once. False if there is
 * no memory. */
bool shape_cover(const Shape *shape, Cell size, void (*visit)(void *context, Cell cell),
                 void *context);

#endif
