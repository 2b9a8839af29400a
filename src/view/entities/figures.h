/* The shapes of the living: each kind of enemy, the squads and the player. */
#ifndef VIEW_ENTITIES_FIGURES_H
#define VIEW_ENTITIES_FIGURES_H

#include "view/hud/icons.h"

/* Where a shape is put. A shape's own x runs forward, and 1 is its body's radius. */
typedef struct {
    Vec2 at;     /* pixels */
    Vec2 facing; /* a unit vector */
    float size;  /* pixels */
} Pose;

/* No figure reaches further from its centre than this many times its size. */
#define FIGURE_REACH 1.8F

static inline Vec2 pose_point(Pose pose, float forward, float right)
{
    const Vec2 across = {-pose.facing.y, pose.facing.x};
    return vec_step(vec_step(pose.at, pose.facing, forward * pose.size), across, right * pose.size);
}

/* Fills a shape that is the same on both sides, from the points of one side, nose to tail. */
void pose_fill(const Canvas *canvas, Pose pose, const Vec2 *side, int count, Colour colour);

/* `flash`, 0 to 1, whitens it. */
void figure_draw(const Canvas *canvas, Kind kind, Pose pose, float flash);
void figure_draw_player(const Canvas *canvas, Pose pose, Colour colour);

#endif
