/* The order of work in a step. */
#include "flowfield/crowd/crowd.h"

#define LONGEST_SUBSTEP                                                                            \
    (1.0F / 48) /* seconds; above 1/60, so that a late frame is not cut in two */
#define USUAL_SPEED 4.0F
#define AGILITY 9.6F      /* at that speed, in shares a second */
#define POUNCE_RANGE 1.0F /* cells beyond the body's edge */
#define LONGEST_POUNCE 24.0F
#define CELL_SLACK 1.5F /* the most by which two points are further apart than their cells */

enum { TASK_AGENTS = 4 * BATCH_AGENTS };

static void mark_wanted_routes(const ff_crowd *crowd)
{
    for (int i = 0; i < crowd->group_end; i++)
        if (crowd->groups[i])
            crowd->groups[i]->route->is_wanted = false;
    for (int i = 0; i < crowd->group_end; i++) {
        const ff_group *group = crowd->groups[i];
        if (group && (group->keeps_field || (group->count > 0 && group->route->goals.count > 0)))
            group->route->is_wanted = true;
    }
}

/* Whether this is the first of the groups that share its route. */
static bool leads_route(const ff_crowd *crowd, const ff_group *group)
{
    for (int i = 0; group && group->route->users > 1 && i < group->index; i++)
        if (crowd->groups[i] && crowd->groups[i]->route == group->route)
            return false;
    return group != NULL;
}

/* On a large grid the field leads to where the quarry was a moment ago, so the pounce is longer. */
static float pounce_range_of(const ff_group *group)
{
    const Route *route = group->route;
    const ff_vec2 moved =
        vec_sub(cell_centre(route->front.first_goal), cell_centre(cell_at(route->goals.quarry)));
    const float lag = route->goals.count == 1 ? vec_length(moved) : 0;
    return min_float(POUNCE_RANGE + group->hull.radius + 2 * lag, LONGEST_POUNCE);
}

static Stride stride_of(const ff_group *group)
{
    const Route *route = group->route;
    const float room = ROOM_SHARE * group->hull.radius;
    const bool chases = route->goals.kind == ORDER_CHASE;
    Stride stride = {
        .field = route->goals.count > 0 ? route->front.field : NULL,
        .chases = chases,
        .rests = group->rests && !chases,
        .wakes = group->goals_followed != route->front.goal_revision,
        .pounce_range = pounce_range_of(group),
        .room = room,
        .mass = room <= WINDOW_REACH / 2 ? group->mass : 0,
        .quarry = route->goals.quarry,
    };
    stride.care_range =
        chases ? max_float(stride.pounce_range, route->local.radius + CELL_SLACK) : 0;
    if (stride.field && group->hull.size == 1 && !(stride.rests && stride.wakes))
        stride.cruising = &stride.field->tiles;
    return stride;
}

static void write_traits(const ff_group *group, float seconds)
{
    float(*traits)[FF_MAX_GROUPS] = group->crowd->traits;
    const int i = group->index;
    const float radius = group->hull.radius;
    const float speed = group->settings[FF_GROUP_SPEED];
    traits[TRAIT_SPEED][i] = speed;
    /* Any stiffer, and neighbours would bounce off each other. */
    traits[TRAIT_SHOVE_SPEED][i] = min_float(max_float(speed, 2), 16 * radius);
    /* The fast turn more sharply, or they would miss every door. */
    traits[TRAIT_AGILITY][i] = AGILITY * clamp_float(speed / USUAL_SPEED, 1, 2.5F) * seconds;
    traits[TRAIT_CLEARANCE][i] = group->hull.size == 1 ? 0.498F - radius : 0.498F;
    traits[TRAIT_SEPARATION][i] = group->settings[FF_GROUP_SEPARATION];
    traits[TRAIT_ALIGNMENT][i] = group->settings[FF_GROUP_ALIGNMENT];
    traits[TRAIT_COHESION][i] = group->settings[FF_GROUP_COHESION];
    traits[TRAIT_FIELD][i] = group->settings[FF_GROUP_FIELD];
}

static void for_batches(const Substep *substep, size_t task, void stage(const Substep *, Entries))
{
    const int end = min_int(((int)task + 1) * TASK_AGENTS, substep->crowd->agents.count);
    for (int first = (int)task * TASK_AGENTS; first < end; first += BATCH_AGENTS)
        stage(substep, (Entries){first, min_int(first + BATCH_AGENTS, end)});
}

static void seek_task(void *substep, size_t task)
{
    for_batches(substep, task, ff__seek);
}

static void move_task(void *substep, size_t task)
{
    for_batches(substep, task, ff__move);
}

/* Windows and lanes may run past either end, where they must find nobody. */
static void pad_ends(const Agents *agents)
{
    const Columns *now = &agents->now;
    const Signals *signals = &agents->signals;
    for (int pad = -AGENTS_PADDING; pad < AGENTS_PADDING; pad++) {
        const int i = pad < 0 ? pad : agents->count + pad;
        now->x[i] = now->y[i] = -FF_MAX_SIDE;
        now->vx[i] = now->vy[i] = 0;
        now->key[i] = INT32_MAX;
        now->pace[i] = agents->spare.pace[i] = FF_COST_GROUND;
        signals->heading_x[i] = signals->heading_y[i] = signals->room[i] = signals->mass[i] = 0;
    }
}

/* A move wrote these columns among the spare ones. The old positions become the last. */
static void take_moved_columns(Agents *agents, bool is_first)
{
    const Columns old = agents->now;
    Columns *now = &agents->now;
    Columns *spare = &agents->spare;
#define TAKE(column) (now->column = spare->column, spare->column = old.column)
    TAKE(x);
    TAKE(y);
    TAKE(vx);
    TAKE(vy);
    TAKE(key);
    TAKE(state);
    TAKE(pace);
    if (is_first) {
        now->last_x = old.x;
        now->last_y = old.y;
        spare->x = old.last_x;
        spare->y = old.last_y;
    }
}

static void run_substep(Substep *substep)
{
    ff_crowd *crowd = substep->crowd;
    Agents *agents = &crowd->agents;
    for (int i = 0; i < crowd->group_end; i++) {
        ff_group *group = crowd->groups[i];
        if (group && group->count > 0) {
            group->stride = stride_of(group);
            write_traits(group, substep->seconds);
            group->goals_followed = group->route->front.goal_revision;
        }
    }
    const size_t tasks = (size_t)(agents->count + TASK_AGENTS - 1) / TASK_AGENTS;
    ff__agents_lend_signals(agents);
    pad_ends(agents);
    ff_pool_run(crowd->pool, seek_task, substep, tasks);
    ff__large_bodies_list(substep);
    ff_pool_run(crowd->pool, move_task, substep, tasks);
    take_moved_columns(agents, substep->is_first);
    ff__agents_sort(agents);
    for (int i = 0; i < substep->beats; i++)
        ff__congestion_measure(&crowd->congestion, agents, crowd->beat++, crowd->pool);
}

ff_status ff_crowd_step(ff_crowd *crowd, float seconds)
{
    if (!crowd || !is_between(seconds, 0, FF_MAX_STEP_SECONDS))
        return FF_ERROR_ARGUMENT;
    if (seconds < 1e-6F) /* too short to move anyone, or to divide by */
        return ff_crowd_refresh(crowd);
    mark_wanted_routes(crowd);
    const int beats = (int)(crowd->part_beat + seconds * BEATS_A_SECOND);
    for (int i = 0; i < crowd->group_end; i++) {
        if (!leads_route(crowd, crowd->groups[i]))
            continue;
        const ff_status status = ff__route_step(crowd->groups[i]->route, crowd->beat, beats);
        if (status != FF_OK)
            return status;
    }

    ff__agents_tidy(&crowd->agents);
    const int substeps = seconds <= LONGEST_SUBSTEP ? 1 : (int)(seconds * BEATS_A_SECOND + 0.99F);
    for (int i = 0; i < substeps; i++) {
        Substep substep = {.crowd = crowd,
                           .seconds = seconds / (float)substeps,
                           .is_first = i == 0,
                           .grid_edited = crowd->grid_stepped != crowd->grid->revision,
                           .widest = ff__crowd_widest(crowd)};
        crowd->grid_stepped = crowd->grid->revision;
        crowd->part_beat += substep.seconds * BEATS_A_SECOND;
        substep.beats = (int)crowd->part_beat;
        crowd->part_beat -= (float)substep.beats;
        run_substep(&substep);
    }
    return FF_OK;
}

ff_status ff_crowd_refresh(ff_crowd *crowd)
{
    if (!crowd)
        return FF_ERROR_ARGUMENT;
    mark_wanted_routes(crowd);
    for (int i = 0; i < crowd->group_end; i++) {
        if (!leads_route(crowd, crowd->groups[i]))
            continue;
        const ff_status status = ff__route_refresh(crowd->groups[i]->route);
        if (status != FF_OK)
            return status;
    }
    ff_crowd_sort(crowd);
    return FF_OK;
}
