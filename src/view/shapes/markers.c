#include "view/shapes/markers.h"

#include "draw/theme.h"
#include "view/shapes/icons.h"

void marker_gate(const Canvas *canvas, Box box, Vec2 inward, float pulse)
{
    static const Vec2 CHEVRON[] = {{0.5F, 0}, {0, 0.62F}, {-0.3F, 0.62F}, {0.18F, 0}};
    const Vec2 centre = box_centre(box);
    canvas_box(canvas, box_inset(box, 0.04F * box.w), 0.16F * box.w, 0xFF3A1220U);
    canvas_outline(canvas, box_inset(box, 0.04F * box.w), 0.16F * box.w, fmaxf(1, 0.045F * box.w),
                   colour_fade(COLOUR_DANGER, 0.7F));
    for (int i = 0; i < 2; i++) {
        const Colour colour = colour_fade(COLOUR_DANGER, 0.5F + 0.5F * (i ? pulse : 1 - pulse));
        if (vec_is_zero(inward))
            canvas_ring(canvas, centre, (i ? 0.27F : 0.1F) * box.w, 0.08F * box.w, colour);
        else
            pose_fill(canvas,
                      (Pose){vec_step(centre, inward, (i ? 0.1F : -0.18F) * box.w), inward,
                             0.42F * box.w},
                      CHEVRON, sizeof CHEVRON / sizeof *CHEVRON, colour);
    }
}

void marker_start(const Canvas *canvas, Box box)
{
    canvas_ring(canvas, box_centre(box), 0.42F * box.w, fmaxf(1, 0.05F * box.w),
                colour_fade(COLOUR_ACCENT, 0.7F));
    icon_player(canvas, box_inset(box, 0.12F * box.w));
}
