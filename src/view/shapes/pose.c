#include "view/shapes/pose.h"

void pose_fill(const Canvas *canvas, Pose pose, const Vec2 *side, int count, Colour colour)
{
    Vec2 points[2 * POSE_SIDE_MAX];
    count = min_int(count, POSE_SIDE_MAX);
    for (int i = 0; i < count; i++) {
        points[i] = pose_point(pose, side[i].x, side[i].y);
        points[2 * count - 1 - i] = pose_point(pose, side[i].x, -side[i].y);
    }
    canvas_polygon(canvas, points, 2 * count, colour);
}
