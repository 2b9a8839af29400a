/* Time and space: ticks, cells and vectors. Distances are in cells throughout. */
#ifndef BASE_GEOMETRY_H
#define BASE_GEOMETRY_H

#include <math.h>

#include "flowfield.h"

enum { TICK_RATE = 60 };
#define TICK_SECONDS (1.0F / TICK_RATE)

typedef ff_cell Cell;
typedef ff_vec2 Vec2;

static inline float min_float(float a, float b)
{
    return a < b ? a : b;
}

static inline float max_float(float a, float b)
{
    return a > b ? a : b;
}

static inline float clamp_float(float value, float low, float high)
{
    return min_float(max_float(value, low), high);
}

static inline Vec2 vec_add(Vec2 a, Vec2 b)
{
    return (Vec2){a.x + b.x, a.y + b.y};
}

static inline Vec2 vec_sub(Vec2 a, Vec2 b)
{
    return (Vec2){a.x - b.x, a.y - b.y};
}

static inline Vec2 vec_scale(Vec2 v, float factor)
{
    return (Vec2){v.x * factor, v.y * factor};
}

/* `from` moved by `amount` times `along`. */
static inline Vec2 vec_step(Vec2 from, Vec2 along, float amount)
{
    return vec_add(from, vec_scale(along, amount));
}

static inline Vec2 vec_lerp(Vec2 a, Vec2 b, float t)
{
    return vec_step(a, vec_sub(b, a), t);
}

static inline float vec_dot(Vec2 a, Vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive when b lies clockwise of a on the screen. */
static inline float vec_cross(Vec2 a, Vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

static inline float vec_length(Vec2 v)
{
    return sqrtf(vec_dot(v, v));
}

static inline float vec_distance(Vec2 a, Vec2 b)
{
    return vec_length(vec_sub(a, b));
}

static inline bool vec_is_zero(Vec2 v)
{
    return v.x == 0 && v.y == 0;
}

/* Zero stays zero. */
static inline Vec2 vec_unit(Vec2 v)
{
    const float length = vec_length(v);
    return length > 1e-6F ? vec_scale(v, 1 / length) : (Vec2){0, 0};
}

/* Without a branch, which a crowd would mispredict. `longest` is positive. */
static inline Vec2 vec_limit(Vec2 v, float longest)
{
    return vec_scale(v, longest / max_float(vec_length(v), longest));
}

/* Turns a unit vector clockwise by the angle whose tangent is `slope`. The rules use no sine or
 * cosine: those differ between C libraries, and a recording must replay anywhere. */
static inline Vec2 vec_turn(Vec2 v, float slope)
{
    return vec_unit((Vec2){v.x - v.y * slope, v.y + v.x * slope});
}

static inline int clamp_int(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int floor_int(float value)
{
    const int whole = (int)value;
    return whole - (value < (float)whole);
}

static inline Cell cell_at(Vec2 position)
{
    return (Cell){floor_int(position.x), floor_int(position.y)};
}

static inline Vec2 cell_centre(Cell cell)
{
    return (Vec2){(float)cell.x + 0.5F, (float)cell.y + 0.5F};
}

/* Both are in or near a level, so the result fits. */
static inline int cell_distance_squared(Cell a, Cell b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static inline bool cell_equal(Cell a, Cell b)
{
    return a.x == b.x && a.y == b.y;
}

#endif
