/* Spikes are laid by the hundred, and each is eleven shapes. So small ones are drawn once, at every
 * stage of wear, and then copied. */
#ifndef VIEW_TERRAIN_SPIKE_SPRITES_H
#define VIEW_TERRAIN_SPIKE_SPRITES_H

#include "view/frame/frame.h"
#include "view/shapes/building_shapes.h"

/* Begin with zero. */
typedef struct {
    Canvas sheet; /* squares, one below another */
} SpikeSprites;

void spike_sprites_free(SpikeSprites *sprites);

/* Once a frame, before drawing. */
void spike_sprites_prepare(SpikeSprites *sprites, const Frame *frame);

/* Draws the shape afresh if no sprite fits it. */
void spike_sprites_draw(const SpikeSprites *sprites, const Frame *frame,
                        const BuildingShape *shape);

#endif
