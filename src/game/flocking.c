#include "game/flocking.h"

#include <string.h>

#include "game/random.h"

const SliderInfo SLIDERS[SLIDER_COUNT] = {
    [SLIDER_SEPARATION] = {"separation", 0, 3}, [SLIDER_ALIGNMENT] = {"alignment", 0, 3},
    [SLIDER_COHESION] = {"cohesion", 0, 3},     [SLIDER_FIELD] = {"field", 0, 2},
    [SLIDER_SPEED] = {"speed", 0.25F, 3},
};

#define ELBOW_ROOM 0.72F /* bodies nearer than this push apart */
#define SEPARATION 0.85F

#define ALIGNMENT 0.22F
#define COHESION 0.16F
#define BRAKING 0.7F   /* for each body close ahead: a queue waits, where a heap would crush */
#define TOLERANCE 1.0F /* of bodies ahead before it brakes at all, so that a stream runs full */
#define LEAST_DRIVE 0.3F
#define FOOTING 0.22F /* the push that a body standing still shrugs off */
#define TOP_SPEED 1.15F

/* Four lanes are on every 64-bit processor, and plain arithmetic rounds alike on all of them, so
 * the crowd needs only this one kernel. */
typedef float Floats __attribute__((vector_size(16)));
typedef int32_t Masks __attribute__((vector_size(16)));

enum { LANES = 4 };
_Static_assert((int)LANES <= (int)HORDE_PADDING, "a load may run this far past either end");

typedef struct {
    Vec2 position, heading;
    Vec2 nudge; /* its own tiny offset, by which two on one point part */
    int32_t kind;
} Self;

typedef struct {
    Floats push_x, push_y, kin_ahead, strangers_ahead;
    Floats kin, offset_x, offset_y, vx, vy;
} Sums;

static inline Floats load(const float *values)
{
    Floats lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

static inline Floats where(Masks mask, Floats values)
{
    return (Floats)(mask & (Masks)values);
}

static inline float total(Floats lanes)
{
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
}

/* Adds in those of four consecutive bodies that are in the row and within a cell of `self`. */
static inline __attribute__((always_inline)) void
add_neighbours(Sums *sums, const Bodies *body, int first, const Self *self, float row)
{
    const Floats one = {1, 1, 1, 1};
    const Floats y = load(&body->y[first]);
    const Floats dx = self->position.x - load(&body->x[first]) + self->nudge.x;
    const Floats dy = self->position.y - y + self->nudge.y;
    const Floats squared = dx * dx + dy * dy;
    const Masks near = (y >= row) & (y < row + 1) & (squared < one);
    Masks kinds;
    memcpy(&kinds, &body->kind[first], sizeof kinds);
    const Masks kin = near & (kinds == self->kind);

    const Floats overlap = one - squared * (1 / (ELBOW_ROOM * ELBOW_ROOM));
    const Floats force = where(near & (overlap > 0), overlap / (squared + 0.02F));

    const Floats behind = (dx * self->heading.x + dy * self->heading.y) * force;
    sums->push_x += dx * force;
    sums->push_y += dy * force;
    const Floats ahead = where(behind < 0, -behind);
    sums->kin_ahead += where(kin, ahead);
    sums->strangers_ahead += where(~kin, ahead);

    sums->kin += where(kin, one);
    sums->offset_x -= where(kin, dx);
    sums->offset_y -= where(kin, dy);
    sums->vx += where(kin, load(&body->vx[first]));
    sums->vy += where(kin, load(&body->vy[first]));
}

static Vec2 blend(const Sums *sums, const Self *self, const float sliders[SLIDER_COUNT])
{
    /* Other kinds push it aside but not back, so that two streams can cross in a corridor. */
    Vec2 push = {total(sums->push_x), total(sums->push_y)};
    push = vec_step(push, self->heading, total(sums->strangers_ahead));
    push = vec_scale(push, SEPARATION * sliders[SLIDER_SEPARATION]);
    if (vec_is_zero(self->heading))
        return vec_limit(vec_sub(push, vec_limit(push, FOOTING)), TOP_SPEED);

    const float drive =
        clamp_float(1 - BRAKING * sliders[SLIDER_SEPARATION] * (total(sums->kin_ahead) - TOLERANCE),
                    LEAST_DRIVE, 1);
    const float kin = total(sums->kin);
    const float share = 1 / (kin > 1 ? kin : 1);
    const float speed = KINDS[self->kind].speed * sliders[SLIDER_SPEED];
    const Vec2 alignment = {total(sums->vx), total(sums->vy)};
    const Vec2 cohesion = {total(sums->offset_x), total(sums->offset_y)};

    Vec2 wish = vec_scale(self->heading, sliders[SLIDER_FIELD]);
    wish = vec_step(wish, alignment, ALIGNMENT * sliders[SLIDER_ALIGNMENT] * share / speed);
    wish = vec_step(wish, cohesion, COHESION * sliders[SLIDER_COHESION] * share);
    return vec_limit(vec_step(push, vec_limit(wish, 1), drive), TOP_SPEED);
}

/* It changes now and then: one that always pointed into a corner would hold a heap there. */
static Vec2 nudge_of(uint32_t id, int64_t tick)
{
    const uint64_t bits = random_mix(id | (uint64_t)tick / 16 << 32);
    const float unit = 0.01F / 32768;
    return (Vec2){((float)(bits & 0xFFFF) - 32767.5F) * unit,
                  ((float)(bits >> 48) - 32767.5F) * unit};
}

void flocking_blend(const Horde *horde, const float sliders[SLIDER_COUNT], int64_t tick, Span span,
                    Vec2 *headings)
{
    /* In sorted order a body's nearest neighbours are the few on either side of it, and of the
     * places that it would take in the rows above and below. Those two places only move forward. */
    const Bodies body = horde->body;
    const uint32_t *keys = horde->keys;
    const int64_t stride = horde->width * HORDE_KEYS_A_CELL;
    int above = horde_find(horde, keys[span.first] - stride);
    int below = horde_find(horde, keys[span.first] + stride);
    for (int i = span.first; i < span.end; i++) {
        while (keys[above] < keys[i] - stride)
            above++;
        while (below < horde->sorted && keys[below] < keys[i] + stride)
            below++;
        const Self self = {{body.x[i], body.y[i]},
                           headings[i - span.first],
                           nudge_of(body.id[i], tick),
                           body.kind[i]};
        const float row = (float)(int)self.position.y;
        Sums sums = {0};
        add_neighbours(&sums, &body, above - LANES, &self, row - 1);
        add_neighbours(&sums, &body, above, &self, row - 1);
        add_neighbours(&sums, &body, i - LANES, &self, row);
        add_neighbours(&sums, &body, i + 1, &self, row);
        add_neighbours(&sums, &body, below - LANES, &self, row + 1);
        add_neighbours(&sums, &body, below, &self, row + 1);
        headings[i - span.first] = blend(&sums, &self, sliders);
    }
}

static void make_way_for(Horde *horde, int large)
{
    enum { MOST_SHOVED = 96 };
    const float shove = 2.5F; /* cells a second, each tick, for each cell of overlap */
    const Vec2 centre = vec_add(horde_position(horde, large), nudge_of(horde->body.id[large], 0));
    const float radius = KINDS[horde->body.kind[large]].radius;
    Nearby near = horde_near(centre, radius + KIND_MAX_RADIUS);
    for (int seen = 0; seen < MOST_SHOVED && horde_next(horde, &near); seen++) {
        const Vec2 away = vec_sub(horde_position(horde, near.index), centre);
        const KindInfo *other = &KINDS[horde->body.kind[near.index]];
        const float overlap = radius + other->radius - vec_length(away);
        if (near.index != large && overlap > 0)
            horde_push(horde, near.index, vec_unit(away),
                       shove * overlap / (float)(other->body_size * other->body_size));
    }
}

void flocking_make_way(Horde *horde)
{
    int large = 0;
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
        large += KINDS[kind].body_size > 1 ? horde->of_kind[kind] : 0;
    for (int i = 0; large > 0 && i < horde->sorted; i++) {
        if (KINDS[horde->body.kind[i]].body_size > 1) {
            make_way_for(horde, i);
            large--;
        }
    }
}
