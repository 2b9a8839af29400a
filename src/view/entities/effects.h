/* How each event looks: what it throws in the air, stains and shakes. */
#ifndef VIEW_ENTITIES_EFFECTS_H
#define VIEW_ENTITIES_EFFECTS_H

#include "view/entities/particles.h"
#include "view/terrain/ground.h"
#include "view/terrain/wall_drawing.h"

/* Begin with zero. The levels run from 1 down to 0. */
typedef struct {
    Particles particles;
    Random random;
    float shake;
    float hurt;    /* the player was bitten */
    float refusal; /* a build was refused */
    float fury;    /* the word for it was shown */
} Effects;

void effects_start(Effects *effects, Ground *ground, const WallDrawing *walls, const World *world,
                   const Event *event);

/* Lets the levels fall, and returns the shake's offset in whole pixels. */
Vec2 effects_advance(Effects *effects, const Frame *frame);

/* Reddens the edges of the picture after a bite, and while health is low. */
void effects_draw_hurt(const Effects *effects, const Frame *frame);

#endif
