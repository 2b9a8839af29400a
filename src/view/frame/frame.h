/* What every layer of the picture needs to know about the frame being drawn. */
#ifndef VIEW_FRAME_FRAME_H
#define VIEW_FRAME_FRAME_H

#include "draw/camera.h"
#include "view/frame/options.h"

typedef struct {
    const Canvas *canvas;
    Ui ui;
    const World *world;
    const Camera *camera;
    const ViewOptions *options;

    Vec2 origin; /* the camera's, and any shake */
    float scale;
    Area cells; /* those of the level that are in view, and one more all round */

    float seconds;      /* since the last frame */
    float game_seconds; /* the same, but 0 while the game is frozen */
    float clock;        /* seconds of play, for whatever pulses; it wraps round after an hour */

    Kind kind;                    /* whose fields the overlays show */
    const ff_field *open, *siege; /* either may be NULL */
} Frame;

static inline Vec2 frame_pixel(const Frame *frame, Vec2 place)
{
    return vec_step(frame->origin, place, frame->scale);
}

/* A square of cells, in whole pixels, so that neighbours meet with no gap or overlap. */
static inline Box frame_cells_box(const Frame *frame, Cell cell, int side)
{
    const int left = floor_int((float)cell.x * frame->scale + 0.5F);
    const int top = floor_int((float)cell.y * frame->scale + 0.5F);
    return (Box){frame->origin.x + (float)left, frame->origin.y + (float)top,
                 (float)(floor_int((float)(cell.x + side) * frame->scale + 0.5F) - left),
                 (float)(floor_int((float)(cell.y + side) * frame->scale + 0.5F) - top)};
}

static inline Box frame_cell_box(const Frame *frame, Cell cell)
{
    return frame_cells_box(frame, cell, 1);
}

/* Where the player is drawn, between their last two places. */
static inline Vec2 frame_player_place(const World *world, float lag)
{
    return vec_lerp(world->player.position, world->player.last, lag);
}

/* Pixels to a cell, for things that must stay visible however far the camera pulls back. */
static inline float frame_marker_scale(const Frame *frame)
{
    return fmaxf(frame->scale, 16 * frame->ui.scale);
}

/* A zoom is under way, so the next frame will have another scale. */
static inline bool frame_is_gliding(const Frame *frame)
{
    return frame->camera->scale != frame->camera->wanted;
}

static inline bool frame_shows(const Frame *frame, Overlay overlay)
{
    return (frame->options->overlays & overlay_bit(overlay)) != 0;
}

/* Swings from 0 to 1 and back so many times a second; steady for less motion. */
static inline float frame_pulse(const Frame *frame, float rate)
{
    return frame->options->calm ? 0.5F : 0.5F + 0.5F * sinf(frame->clock * rate * TURN);
}

/* The field that an enemy in this cell follows: the siege field where the open one has no route.
 * NULL if there is no field at all. */
static inline const ff_field *frame_field_at(const Frame *frame, Cell cell)
{
    if (frame->open && frame->siege && isinf(ff_field_distance(frame->open, cell)) &&
        !isinf(ff_field_distance(frame->siege, cell)))
        return frame->siege;
    return frame->open;
}

/* A few words on a pill, above a cell's box. */
void frame_draw_caption(const Frame *frame, Box cell, const char *text, Colour colour,
                        float opacity);

/* Whether a route ends in the cell. Its distance is 0 only if it is a goal with no weight. */
static inline bool field_ends_at(const ff_field *field, Cell cell)
{
    return !isinf(ff_field_distance(field, cell)) && cell_equal(ff_field_next(field, cell), cell);
}

/* The same frame on a canvas with another clip area, and with `cells` to match. */
Frame frame_clipped(const Frame *frame, const Canvas *clipped);

/* Shares drawing among the threads: calls `draw` with the frame clipped to each band of rows. It
 * may write only its own pixels, and so can set no text. */
typedef void DrawBand(const void *context, const Frame *band);
void frame_draw_in_bands(const Frame *frame, DrawBand *draw, const void *context);

#endif
