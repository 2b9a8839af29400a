#include "game/import/tiled/shape.h"

#include <stdlib.h>

#define RADIANS_IN_A_DEGREE 0.017453292519943295
#define HAIR 1e-6 /* of a cell: what rounding may have moved a point by */

enum { SERIES_TERMS = 24 };

typedef struct {
    const Shape *shape;
    Cell size;
    void (*visit)(void *context, Cell cell);
    void *context;
} Cover;

Point shape_turn(double degrees)
{
    const double quarters = floor(degrees / 90);
    const double angle = (degrees - 90 * quarters) * RADIANS_IN_A_DEGREE;
    Point turn = {0, 0};
    Point term = {1, 0}; /* (i * angle)^n / n!, whose sum is the turn */
    for (int n = 1; n <= SERIES_TERMS; n++) {
        turn = (Point){turn.x + term.x, turn.y + term.y};
        term = (Point){-term.y * angle / n, term.x * angle / n};
    }
    for (int i = (int)(quarters - 4 * floor(quarters / 4)); i > 0; i--)
        turn = (Point){-turn.y, turn.x};
    return turn;
}

static Point to_cells(const Shape *shape, Point point)
{
    const Point turn = shape->turn;
    return (Point){(shape->origin.x + point.x * turn.x - point.y * turn.y) / shape->cell.x,
                   (shape->origin.y + point.x * turn.y + point.y * turn.x) / shape->cell.y};
}

/* A share of the way across and down a rectangle's or an ellipse's box. */
static Point box_point(const Shape *shape, double across, double down)
{
    return to_cells(shape, (Point){shape->corner.x + across * shape->size.x,
                                   shape->corner.y + down * shape->size.y});
}

static size_t vertex_count(const Shape *shape)
{
    return shape->kind >= SHAPE_POLYGON ? shape->count : 4;
}

static Point vertex(const Shape *shape, size_t index)
{
    return shape->kind >= SHAPE_POLYGON ? to_cells(shape, shape->points[index])
                                        : box_point(shape, index == 1 || index == 2, index >= 2);
}

Bounds shape_bounds(const Shape *shape)
{
    Bounds bounds = {vertex(shape, 0), vertex(shape, 0)};
    for (size_t i = 1; i < vertex_count(shape); i++) {
        const Point point = vertex(shape, i);
        bounds.low = (Point){fmin(bounds.low.x, point.x), fmin(bounds.low.y, point.y)};
        bounds.high = (Point){fmax(bounds.high.x, point.x), fmax(bounds.high.y, point.y)};
    }
    return bounds;
}

Point shape_centre(const Shape *shape)
{
    const Bounds bounds = shape_bounds(shape);
    return (Point){(bounds.low.x + bounds.high.x) / 2, (bounds.low.y + bounds.high.y) / 2};
}

/* The first cell whose centre is at or past `place`, from 0 to `size`. */
static int first_centre(double place, int size)
{
    return (int)fmin(fmax(ceil(place - 0.5), 0), size);
}

double shape_work(const Shape *shape, Cell size)
{
    const Bounds bounds = shape_bounds(shape);
    const double width = first_centre(bounds.high.x, size.x) - first_centre(bounds.low.x, size.x);
    const double height = first_centre(bounds.high.y, size.y) - first_centre(bounds.low.y, size.y);
    return (shape->kind == SHAPE_POLYLINE ? 0 : width * height) +
           (double)vertex_count(shape) * (width + height + 1);
}

/* Narrows the share of a line, from range[0] to range[1], to where it is within 0 and `size`. */
static void clip(double from, double to, int size, double range[2])
{
    if (from == to) {
        if (from < 0 || from > size)
            range[1] = -1;
        return;
    }
    const double enters = -from / (to - from);
    const double leaves = (size - from) / (to - from);
    range[0] = fmax(range[0], fmin(enters, leaves));
    range[1] = fmin(range[1], fmax(enters, leaves));
}

static Point along(Point from, Point to, double share)
{
    return (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* The cell in which a line from `point` toward `other` begins. */
static Cell end_cell(Point point, Point other, Cell size)
{
    const double x = point.x + (other.x < point.x - HAIR ? -HAIR : HAIR);
    const double y = point.y + (other.y < point.y - HAIR ? -HAIR : HAIR);
    return (Cell){(int)fmin(fmax(x, 0), size.x - 1), (int)fmin(fmax(y, 0), size.y - 1)};
}

/* By straight steps, so that the line has no gaps at corners. */
static void cover_line(const Cover *cover, Point from, Point to)
{
    double range[2] = {0, 1};
    clip(from.x, to.x, cover->size.x, range);
    clip(from.y, to.y, cover->size.y, range);
    if (range[0] > range[1])
        return;
    const Point first = along(from, to, range[0]);
    const Point last = along(from, to, range[1]);
    const Cell end = end_cell(last, first, cover->size);
    Cell cell = end_cell(first, last, cover->size);
    const Cell step = {end.x < cell.x ? -1 : 1, end.y < cell.y ? -1 : 1};
    cover->visit(cover->context, cell);
    while (!cell_equal(cell, end)) {
        const double across = fabs((cell.x + (step.x > 0) - first.x) * (last.y - first.y));
        const double down = fabs((cell.y + (step.y > 0) - first.y) * (last.x - first.x));
        if (cell.y == end.y || (cell.x != end.x && across <= down))
            cell.x += step.x;
        else
            cell.y += step.y;
        cover->visit(cover->context, cell);
    }
}

static void cover_outline(const Cover *cover, bool closed)
{
    const size_t count = vertex_count(cover->shape);
    for (size_t i = !closed && count > 1; i < count; i++)
        cover_line(cover, vertex(cover->shape, (i + count - 1) % count), vertex(cover->shape, i));
}

static int by_value(const void *a, const void *b)
{
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

/* Row by row, between pairs of crossings. */
static bool cover_polygon(const Cover *cover)
{
    const size_t count = vertex_count(cover->shape);
    const Bounds bounds = shape_bounds(cover->shape);
    int *crossings = malloc(count * sizeof *crossings);
    if (!crossings)
        return false;
    const int bottom = first_centre(bounds.high.y, cover->size.y);
    for (int y = first_centre(bounds.low.y, cover->size.y); y < bottom; y++) {
        const double middle = y + 0.5;
        size_t crossed = 0;
        Point from = vertex(cover->shape, count - 1);
        for (size_t i = 0; i < count; i++) {
            const Point to = vertex(cover->shape, i);
            if ((from.y <= middle) != (to.y <= middle))
                crossings[crossed++] = first_centre(
                    along(from, to, (middle - from.y) / (to.y - from.y)).x, cover->size.x);
            from = to;
        }
        qsort(crossings, crossed, sizeof *crossings, by_value);
        for (size_t i = 0; i + 1 < crossed; i += 2)
            for (int x = crossings[i]; x < crossings[i + 1]; x++)
                cover->visit(cover->context, (Cell){x, y});
    }
    free(crossings);
    return true;
}

static bool ellipse_holds(const Shape *shape, Cell cell)
{
    const double x = (cell.x + 0.5) * shape->cell.x - shape->origin.x;
    const double y = (cell.y + 0.5) * shape->cell.y - shape->origin.y;
    const double across =
        2 * (x * shape->turn.x + y * shape->turn.y - shape->corner.x) / shape->size.x - 1;
    const double down =
        2 * (y * shape->turn.x - x * shape->turn.y - shape->corner.y) / shape->size.y - 1;
    return across * across + down * down <= 1;
}

static void cover_ellipse(const Cover *cover)
{
    const Bounds bounds = shape_bounds(cover->shape);
    const int right = first_centre(bounds.high.x, cover->size.x);
    const int bottom = first_centre(bounds.high.y, cover->size.y);
    for (int y = first_centre(bounds.low.y, cover->size.y); y < bottom; y++)
        for (int x = first_centre(bounds.low.x, cover->size.x); x < right; x++)
            if (ellipse_holds(cover->shape, (Cell){x, y}))
                cover->visit(cover->context, (Cell){x, y});
}

static double distance(Point a, Point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* Twice the area over the perimeter is a long strip's width, and half a square's. */
static bool polygon_is_thin(const Shape *shape)
{
    const Point origin = vertex(shape, 0);
    double twice_area = 0;
    double perimeter = 0;
    for (size_t i = 0; i < shape->count; i++) {
        const Point a = vertex(shape, i);
        const Point b = vertex(shape, (i + 1) % shape->count);
        twice_area += (a.x - origin.x) * (b.y - origin.y) - (b.x - origin.x) * (a.y - origin.y);
        perimeter += distance(a, b);
    }
    return fabs(twice_area) < (0.5 - HAIR) * perimeter || perimeter == 0;
}

/* A box less than a cell wide is its middle line, less half a cell at each end. */
static bool cover_thin_box(const Cover *cover)
{
    const Shape *shape = cover->shape;
    const double width = distance(box_point(shape, 0, 0), box_point(shape, 1, 0));
    const double height = distance(box_point(shape, 0, 0), box_point(shape, 0, 1));
    /* A small ellipse can lie between four centres. */
    const double least = shape->kind == SHAPE_ELLIPSE ? 1.5 : 1 - HAIR;
    if (width >= least && height >= least)
        return false;
    const double inset = 0.5 / fmax(fmax(width, height), 1);
    if (width >= height)
        cover_line(cover, box_point(shape, inset, 0.5), box_point(shape, 1 - inset, 0.5));
    else
        cover_line(cover, box_point(shape, 0.5, inset), box_point(shape, 0.5, 1 - inset));
    return width < 1 - HAIR || height < 1 - HAIR;
}

bool shape_cover(const Shape *shape, Cell size, void (*visit)(void *context, Cell cell),
                 void *context)
{
    const Cover cover = {shape, size, visit, context};
    if (shape->kind == SHAPE_POLYLINE) {
        cover_outline(&cover, false);
        return true;
    }
    if (shape->kind == SHAPE_POLYGON && polygon_is_thin(shape))
        cover_outline(&cover, true);
    if (shape->kind != SHAPE_POLYGON && cover_thin_box(&cover))
        return true;
    if (shape->kind != SHAPE_ELLIPSE)
        return cover_polygon(&cover);
    cover_ellipse(&cover);
    return true;
}
