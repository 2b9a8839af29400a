#include "view/terrain/spike_sprites.h"

enum {
    STAGES = 4 * SPIKE_POINTS + 1, /* of wear, from none to all */
    SPRITES = STAGES * SPIKE_POINTS,
    LEAST_SIDE = 9, /* pixels; a smaller building is a plain square */
    LARGEST_SIDE = 64
};

void spike_sprites_free(SpikeSprites *sprites)
{
    canvas_free(&sprites->sheet);
}

static Canvas sprite_of(const SpikeSprites *sprites, int first_worn, int stage)
{
    const int side = sprites->sheet.width;
    return canvas_wrap(canvas_row(&sprites->sheet, (first_worn * STAGES + stage) * side), side,
                       side, side);
}

void spike_sprites_prepare(SpikeSprites *sprites, const Frame *frame)
{
    const int side = (int)frame->scale;
    if (side == sprites->sheet.width || frame->world->board.spikes == 0 || side < LEAST_SIDE ||
        side > LARGEST_SIDE || frame_is_gliding(frame))
        return;
    canvas_free(&sprites->sheet);
    if (!canvas_create(&sprites->sheet, side, SPRITES * side))
        return;
    for (int first_worn = 0; first_worn < SPIKE_POINTS; first_worn++) {
        for (int stage = 0; stage < STAGES; stage++) {
            const Canvas sprite = sprite_of(sprites, first_worn, stage);
            const WallBlock block = {.box = canvas_bounds(&sprite),
                                     .wear = (float)stage / (STAGES - 1),
                                     .height = 1,
                                     .opacity = 1};
            building_shape_draw(
                &sprite, &(BuildingShape){.terrain = TERRAIN_SPIKES,
                                          .block = block,
                                          .action = ((float)first_worn + 0.5F) / SPIKE_POINTS});
        }
    }
}

void spike_sprites_draw(const SpikeSprites *sprites, const Frame *frame, const BuildingShape *shape)
{
    const WallBlock *block = &shape->block;
    if (sprites->sheet.width != (int)frame->scale || block->height != 1 || block->strain > 0) {
        building_shape_draw(frame->canvas, shape);
        return;
    }
    const Canvas sprite = sprite_of(sprites, (int)(shape->action * SPIKE_POINTS) % SPIKE_POINTS,
                                    (int)(clamp_float(block->wear, 0, 1) * (STAGES - 1) + 0.5F));
    canvas_sprite(frame->canvas, &sprite, (int)block->box.x, (int)block->box.y);
}
