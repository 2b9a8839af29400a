/* The shown field's values over the cells in view, read once for all the overlays; and which of
 * them the last change of terrain altered. */
#ifndef VIEW_OVERLAYS_FIELD_SAMPLES_H
#define VIEW_OVERLAYS_FIELD_SAMPLES_H

#include "view/frame/frame.h"
#include "view/overlays/cost_parts.h"

/* Whether a route goes by the last edit: working room for view/overlays/route_lights.h. */
typedef enum { PASSES_UNKNOWN, PASSES_NOTHING, PASSES_EDIT } Passes;

/* From afar, one sample stands for a square of cells. */
typedef struct {
    float distance; /* INFINITY without a route */
    float lit;      /* 1 when its route has just changed, fading to 0 */
    uint8_t cost;
    CostParts parts;         /* of the cost, while its overlay is on; otherwise all is terrain */
    uint8_t terrain, passes; /* Terrain, Passes */
    int8_t step_x, step_y;   /* to the next cell */
    bool besieged;           /* these come from the siege field */
} Sample;

typedef struct {
    Sample *samples; /* row by row */
    size_t capacity;
    int stride; /* cells on a sample's side */
    Area area;  /* in samples from the level's corner; empty if there was no memory */

    /* What it was read from, to know when to read again. */
    const ff_field *open, *siege;
    Kind kind;
    bool with_parts;
    bool shifting; /* something besides terrain and `goals` may be changing the field */
    Goals goals;
    int64_t updates;
    uint32_t revision;
} Reading;

/* Begin with zero. */
typedef struct {
    Reading now, before;
    float nearest, furthest; /* of the distances in view; both 0 if there is none */
    bool besieged;           /* any sample is */
    float lit_seconds;       /* until the last light is out */
} FieldSamples;

void field_samples_free(FieldSamples *samples);
void field_samples_forget(FieldSamples *samples);

/* Whether they had to be read again; `before` is then the last reading. */
bool field_samples_update(FieldSamples *samples, const Frame *frame);

static inline int reading_count(const Reading *reading)
{
    const Area area = reading->area;
    return area_is_empty(area) ? 0 : (area.right - area.left) * (area.bottom - area.top);
}

/* NULL outside the reading. */
static inline Sample *reading_at(const Reading *reading, int x, int y)
{
    const Area area = reading->area;
    if (!area_contains(area, x, y))
        return NULL;
    return &reading->samples[(y - area.top) * (area.right - area.left) + (x - area.left)];
}

static inline Box reading_box(const Reading *reading, const Frame *frame, int x, int y)
{
    return frame_cells_box(frame, (Cell){x * reading->stride, y * reading->stride},
                           reading->stride);
}

/* The samples whose squares lie within `margin` pixels of the clip area's rows. */
static inline Area reading_in_clip(const Reading *reading, const Frame *frame, float margin)
{
    const float side = (float)reading->stride * frame->scale;
    const Area clip = frame->canvas->clip;
    return area_overlap(
        reading->area,
        (Area){reading->area.left, floor_int(((float)clip.top - margin - frame->origin.y) / side),
               reading->area.right,
               floor_int(((float)clip.bottom + margin - frame->origin.y) / side) + 1});
}

/* Whether the sample has a route, and the tour's wavefront has passed it. */
static inline bool sample_shown(const Sample *sample, const ViewOptions *options)
{
    return !isinf(sample->distance) && !(options->revealing && sample->distance > options->reveal);
}

#endif
