/* Flocking: how a body blends the heading from its field with what its neighbours do. */
#ifndef GAME_RULES1_FLOCKING_H
#define GAME_RULES1_FLOCKING_H

#include "game/rules1/neighbours.h"

/* The weights, which the sandbox shows as sliders. */
typedef enum {
    SLIDER_SEPARATION,
    SLIDER_ALIGNMENT,
    SLIDER_COHESION,
    SLIDER_FIELD,
    SLIDER_SPEED,
    SLIDER_COUNT
} Slider;

/* Each is a factor on the game's own weight, so 1 is normal. */
typedef struct {
    const char *name; /* one word, as recordings write it */
    float low, high;
} SliderInfo;

extern const SliderInfo SLIDERS[SLIDER_COUNT];

/* One tick's weights, worked out once. */
typedef struct {
    NeighbourQuery query;
    NeighboursLook *look;
    float separation, field;
} Flock;

Flock flocking_prepare(const Horde *horde, const float sliders[SLIDER_COUNT], int64_t tick,
                       ff_kernel kernel);

/* Replaces each of a span of headings (unit vectors, or zero to stand) with the velocity that the
 * body wants, as a share of its speed. headings[0] belongs to span.first. */
void flocking_blend(const Flock *flock, Span span, Vec2 headings[HORDE_BATCH]);

/* Large bodies, which are few, part the crowd around them. */
void flocking_make_way(Horde *horde);

#endif
