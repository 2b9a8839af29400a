#include "view/overlays/field_samples.h"

#include <stdlib.h>
#include <string.h>

#define LIT_SECONDS 1.1F

/* For a cell that keeps its arrow, though its route changed further on. */
#define FAINT_LIGHT 0.55F

#define SMALLEST_SAMPLE 5.0F /* pixels, at a UI scale of 1 */

void field_samples_free(FieldSamples *samples)
{
    free(samples->now.samples);
    free(samples->before.samples);
    *samples = (FieldSamples){0};
}

void field_samples_forget(FieldSamples *samples)
{
    samples->now.area = (Area){0};
    samples->lit_seconds = 0;
}

static int sample_count(const Reading *reading)
{
    const Area area = reading->area;
    return area_is_empty(area) ? 0 : (area.right - area.left) * (area.bottom - area.top);
}

/* The middle of a square of cells or, if that is blocked, a corner that is not. */
static Cell cell_standing_for(const Frame *frame, int x, int y, int stride)
{
    const Cell middle = {x * stride + stride / 2, y * stride + stride / 2};
    const Board *board = &frame->world->board;
    if (stride == 1 || terrain_walkable(board_terrain(board, middle)))
        return middle;
    for (int i = 0; i < 4; i++) {
        const Cell corner = {x * stride + i % 2 * (stride - 1), y * stride + i / 2 * (stride - 1)};
        if (terrain_walkable(board_terrain(board, corner)))
            return corner;
    }
    return middle;
}

static Sample read_sample(const Frame *frame, Cell cell)
{
    const Terrain terrain = board_terrain(&frame->world->board, cell);
    if (!frame->open) {
        const bool heavy = terrain == TERRAIN_HEAVY && KINDS[frame->kind].mire > 0;
        return (Sample){.distance = INFINITY,
                        .cost = heavy ? level_cost(&frame->world->board.level, cell)
                                      : kind_cost(frame->kind, terrain)};
    }
    const ff_field *field = frame->open;
    Sample sample = {.distance = (float)ff_field_distance(field, cell)};
    /* Any wall has a value in the siege field, but it matters only between the shut out and their
     * goal, where the walls have already been found. */
    if (isinf(sample.distance) && frame->siege && terrain != TERRAIN_WALL) {
        field = frame_field_at(frame, cell);
        sample.distance = (float)ff_field_distance(field, cell);
        sample.besieged = field == frame->siege;
    }
    sample.cost = ff_field_cost(field, cell);
    if (!isinf(sample.distance)) {
        const Cell next = ff_field_next(field, cell);
        sample.step_x = (int8_t)(next.x - cell.x);
        sample.step_y = (int8_t)(next.y - cell.y);
    }
    return sample;
}

/* Keeps the lights that were on. When the terrain has changed and the goals have not, any other
 * difference is the terrain's doing, and is lit. */
static void carry_lights(FieldSamples *samples)
{
    const Reading *now = &samples->now;
    const Reading *before = &samples->before;
    const bool edited =
        now->revision != before->revision && goals_equal(&now->goals, &before->goals);
    if (now->stride != before->stride || now->kind != before->kind ||
        (!edited && samples->lit_seconds <= 0))
        return;
    const Area both = area_overlap(now->area, before->area);
    for (int y = both.top; y < both.bottom; y++) {
        for (int x = both.left; x < both.right; x++) {
            Sample *sample = reading_at(now, x, y);
            const Sample *old = reading_at(before, x, y);
            const bool turned = sample->step_x != old->step_x || sample->step_y != old->step_y;
            const float light = turned ? 1 : sample->distance != old->distance ? FAINT_LIGHT : 0;
            sample->lit =
                edited && sample->cost != FF_COST_IMPASSABLE ? fmaxf(light, old->lit) : old->lit;
        }
    }
    if (edited)
        samples->lit_seconds = LIT_SECONDS;
}

static void read_samples(FieldSamples *samples, const Frame *frame)
{
    const Reading *now = &samples->now;
    float nearest = INFINITY;
    float furthest = 0;
    samples->besieged = false;
    Sample *sample = now->samples;
    for (int y = now->area.top; y < now->area.bottom; y++) {
        for (int x = now->area.left; x < now->area.right; x++, sample++) {
            *sample = read_sample(frame, cell_standing_for(frame, x, y, now->stride));
            if (isinf(sample->distance))
                continue;
            nearest = sample->distance < nearest ? sample->distance : nearest;
            furthest = sample->distance > furthest ? sample->distance : furthest;
            samples->besieged |= sample->besieged;
        }
    }
    samples->nearest = fminf(nearest, furthest);
    samples->furthest = furthest;
}

static void fade_lights(FieldSamples *samples, float seconds)
{
    if (samples->lit_seconds <= 0)
        return;
    samples->lit_seconds -= seconds;
    for (int i = 0; i < sample_count(&samples->now); i++) {
        Sample *sample = &samples->now.samples[i];
        sample->lit = clamp_float(sample->lit - seconds / LIT_SECONDS, 0, 1);
    }
}

/* With no samples yet. They have a margin of one, which outside the level has no route. */
static Reading plan_reading(const Frame *frame)
{
    const int stride = (int)ceilf(SMALLEST_SAMPLE * frame->ui.scale / frame->scale);
    const Area cells = frame->cells;
    return (Reading){.stride = stride,
                     .area = {cells.left / stride - 1, cells.top / stride - 1,
                              (cells.right - 1) / stride + 2, (cells.bottom - 1) / stride + 2},
                     .open = frame->open,
                     .siege = frame->siege,
                     .kind = frame->kind,
                     .goals = frame->world->routes.goals[frame->kind],
                     .updates = frame->world->routes.version,
                     .revision = frame->world->board.revision};
}

static bool is_current(const Reading *reading, const Reading *plan)
{
    return memcmp(&reading->area, &plan->area, sizeof plan->area) == 0 &&
           reading->stride == plan->stride && reading->open == plan->open &&
           reading->siege == plan->siege && reading->kind == plan->kind &&
           reading->updates == plan->updates && reading->revision == plan->revision && plan->open;
}

void field_samples_update(FieldSamples *samples, const Frame *frame)
{
    fade_lights(samples, frame->seconds);
    Reading plan = plan_reading(frame);
    if (is_current(&samples->now, &plan))
        return;
    plan.samples = samples->before.samples;
    plan.capacity = samples->before.capacity;
    const size_t count = (size_t)sample_count(&plan);
    if (count > plan.capacity) {
        free(plan.samples);
        plan.samples = malloc(count * sizeof *plan.samples);
        plan.capacity = plan.samples ? count : 0;
    }
    if (!plan.samples || count == 0)
        plan.area = (Area){0};
    samples->before = samples->now;
    samples->now = plan;
    read_samples(samples, frame);
    carry_lights(samples);
}
