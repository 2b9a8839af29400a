/* Things that a flow carries, with their tails: the streamline overlay, the streaks of a current,
 * and the trails of sandbox agents that have no goal. */
#ifndef VIEW_OVERLAYS_STREAMLINES_H
#define VIEW_OVERLAYS_STREAMLINES_H

#include "view/frame/frame.h"

enum { TAIL_POINTS = 7, MOTES_MAX = 1600, TRAILS_MAX = 2048 };

typedef struct {
    Vec2 points[TAIL_POINTS]; /* from the head back */
} Tail;

typedef struct {
    Tail tail;
    float progress;  /* of the head, from points[1] to points[0] */
    float age, life; /* in steps; a life of 0 is a mote yet to be born */
} Mote;

/* What carries motes along, and how they look. */
typedef struct Medium Medium;

/* Begin with zero. */
typedef struct {
    Mote motes[MOTES_MAX];
    int count; /* that show in this frame */
    const Medium *medium;
    Random random;
    float scale; /* at which they were spread */
} Motes;

typedef struct {
    Tail tail;
    uint32_t id;
    int64_t tick; /* of its last point; 0 if unused */
} Trail;

/* Begin with zero. */
typedef struct {
    Trail trails[TRAILS_MAX]; /* by id; in a larger horde only some have one */
} Trails;

/* Once a frame: along the field while its overlay is on, or along the level's current. */
void streamlines_advance(Motes *motes, const Frame *frame);
void streamlines_advance_current(Motes *motes, const Frame *frame);
void streamlines_draw(const Motes *motes, const Frame *frame);

void streamlines_draw_trails(Trails *trails, const Frame *frame);

#endif
