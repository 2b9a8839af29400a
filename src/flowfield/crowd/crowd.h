/* A step of a crowd goes: routes (route.c); each agent's heading (cruise.c, seek.c); what it makes
 * of its neighbours (steering/, large_bodies.c); its move (steering/, move.c); the sort (sort.c);
 * and congestion (congestion.c). Each stage reads what the one before wrote, and writes only for
 * the agents of its own batch, so batches may run in any order. */
#ifndef FLOWFIELD_CROWD_CROWD_H
#define FLOWFIELD_CROWD_CROWD_H

#include "flowfield/crowd/route.h"
#include "flowfield/crowd/steering.h"
#include "flowfield/crowd/walls.h"

/* Whatever must take a set time counts beats, however long the steps are. */
enum { BEATS_A_SECOND = 60, SETTING_COUNT = FF_GROUP_CURRENT + 1 };

/* What a step needs to know of a group, worked out once. */
typedef struct {
    const ff_field *field; /* NULL if it has no goal */
    bool chases, rests;
    bool wakes;         /* its goals are new */
    float pounce_range; /* within which it goes straight for its quarry */
    float room, mass;   /* its Signals */

    const Tiles *cruising; /* the field's, unless none of the group may take cruise.c's short way */
    ff_vec2 quarry;
    float care_range; /* from the quarry, within which none does */
} Stride;

struct ff_group {
    Stride stride;
    float settings[SETTING_COUNT];
    float mass;
    Route *route;
    bool digs; /* its routes may lead through what stops it */
    bool rests, keeps_field;
    Hull hull;

    ff_crowd *crowd;
    int index;
    int count;
    uint64_t goals_followed; /* their revision at the last step */
};

struct ff_crowd {
    const ff_grid *grid;
    ff_pool *pool;
    bool owns_pool;
    ff_kernel kernel;
    const SteeringKernel *steering;
    ff_current *current;
    void *current_context;

    Agents agents;
    Congestion congestion;

    uint64_t beat;
    float part_beat;         /* 0 to 1 */
    uint64_t grid_stepped;   /* its revision at the last step */
    ff_vec2 directions[256]; /* for each Heading of a field */

    int group_end; /* every group has a lower index */
    ff_group *groups[FF_MAX_GROUPS];
    float traits[TRAIT_COUNT][FF_MAX_GROUPS];
};

/* One substep. */
typedef struct {
    ff_crowd *crowd;
    float seconds;
    int beats;        /* that end within it: 0, 1 or 2 */
    bool is_first;    /* of its step */
    bool grid_edited; /* since the substep before */
    float widest;     /* the radius of the largest body */
    int large_count;  /* in Signals.large */
} Substep;

static inline const ff_group *group_at(const ff_crowd *crowd, int index)
{
    return crowd->groups[crowd->agents.now.group[index]];
}

enum { LOOK_BEATS = 8 }; /* between an agent's looks for those at rest round it */

static inline bool is_time_to_look(const Substep *substep, int index)
{
    const uint64_t phase = substep->crowd->beat + substep->crowd->agents.now.handle[index];
    return (int)(phase % LOOK_BEATS) < substep->beats;
}

float ff__crowd_widest(const ff_crowd *crowd);

/* seek.c. Writes the agents' Signals, and among the spare columns their state and their pace. */
void ff__seek(const Substep *substep, Entries span);
void ff__seek_init(ff_vec2 directions[256]);

/* cruise.c. The same for the easy cases. Lists the others, whose room and mass alone it has
 * written, and returns how many. */
int ff__cruise(const Substep *substep, Entries span, int others[BATCH_AGENTS]);

/* currents.c. Writes the current that each feels, and the headings of those who drift. */
void ff__feel_currents(const Substep *substep, Entries span);

/* digging.c. The heading of a body whose route may lead through walls, when one is near. Returns
 * whether it is at such a wall, and then also writes which. */
bool ff__dig(const Hull *hull, const Guide *guide, ff_vec2 position, ff_vec2 *heading,
             ff_cell *wall);

/* resting.c. Whether an agent that would go along `heading` rests instead, among those who have
 * arrived; and whether one with a clear line to its own target does. */
bool ff__rests_in_gathering(const Substep *substep, int index, ff_vec2 heading, bool was_resting);
bool ff__rests_at_target(const Substep *substep, int index, bool was_resting);

/* large_bodies.c. The second adds what the agents of the batch feel of them. */
void ff__large_bodies_list(Substep *substep);
void ff__large_bodies_push(const Substep *substep, Batch *batch);

/* move.c. Writes the spare position and velocity. The span is no longer than BATCH_AGENTS. */
void ff__move(const Substep *substep, Entries span);

#endif
