#include "view/hud/card_place.h"

#include "view/hud/minimap.h"
#include "view/hud/readouts.h"
#include "view/hud/timings.h"

/* At a UI scale of 1. */
#define MARGIN 10.0F
#define PAUSE_BADGE 36.0F /* which has the top left corner while the game is frozen */
#define CLEARANCE 20.0F   /* round the described cells, where there is room for it */

enum { PLACES = 6, ROUTE_STEPS_MAX = 4096 };

/* What hiding each thing counts for, in cells of the route. */
enum { HIDDEN_PANEL = 12, HIDDEN_GOAL = 40, NO_CLEARANCE = 1000 };

static bool hides(const Frame *frame, Box card, Cell cell)
{
    return boxes_meet(card, frame_cell_box(frame, cell));
}

static int nuisance(const Frame *frame, Box card, Box described)
{
    int sum =
        boxes_meet(card, box_inset(described, -CLEARANCE * frame->ui.scale)) ? NO_CLEARANCE : 0;
    if (boxes_meet(card, minimap_panel(frame)) || boxes_meet(card, timings_panel(frame)))
        sum += HIDDEN_PANEL;
    const Goals *goals = &frame->world->routes.goals[frame->kind];
    for (int i = 0; i < goals->count; i++)
        sum += hides(frame, card, goals->cells[i]) ? HIDDEN_GOAL : 0;
    Cell cell = frame->options->pointer;
    const ff_field *field = frame_field_at(frame, cell);
    for (int step = 0; step < ROUTE_STEPS_MAX; step++) {
        const Cell next = ff_field_next(field, cell);
        if (cell_equal(next, cell))
            break;
        cell = next;
        sum += hides(frame, card, cell);
    }
    return sum;
}

Box card_place(const Frame *frame, Vec2 size, int reach)
{
    const ViewOptions *options = frame->options;
    const float scale = frame->ui.scale;
    const Box stage = box_inset(camera_stage(frame->camera), MARGIN * scale);
    const float right = stage.x + stage.w - size.x;
    const float middle = roundf((stage.x + right) / 2);
    const float bottom = stage.y + stage.h - size.y - (options->hud ? LEGEND_ROOM * scale : 0);
    /* In order of preference. */
    const Vec2 corners[PLACES] = {
        {right, stage.y},  {stage.x, stage.y + (options->frozen ? PAUSE_BADGE * scale : 0)},
        {right, bottom},   {stage.x, bottom},
        {middle, stage.y}, {middle, bottom}};
    const Box described = frame_cells_box(
        frame, (Cell){options->pointer.x - reach, options->pointer.y - reach}, 2 * reach + 1);
    Box best = {0};
    int least = 0;
    for (int i = 0; i < PLACES; i++) {
        const Box card = {corners[i].x, corners[i].y, size.x, size.y};
        if (boxes_meet(card, described))
            continue;
        const int sum = nuisance(frame, card, described);
        if (best.w == 0 || sum < least) {
            best = card;
            least = sum;
        }
    }
    return best;
}
