#include "game/movement/marching.h"

#include "game/movement/formation.h"

enum { FORMATION_MAX = 2000 }; /* a larger party only gathers */

static bool attacks(const World *world, const Party *party)
{
    return world_has_keep(world) &&
           vec_distance(cell_centre(party->order), world->squads.keep.position) < 3 * KEEP_RADIUS;
}

/* Puts each member in its party's group, and breaks the ranks of parties with new orders. */
static void muster(World *world)
{
    const Horde *horde = &world->horde;
    const CrowdStore *store = store_of(horde);
    for (int i = 0; i < horde->count; i++) {
        const int party = horde_party(horde, i);
        if (party < 0 || world->squads.squad[party].formed)
            continue;
        ff_group *group = store->party_group[party][horde_kind(horde, i) == KIND_BLUE];
        ff_crowd_clear_target(store->crowd, store_agent(horde, i));
        if (!store_in_group(horde, i, group))
            ff_crowd_set_group(store->crowd, store_agent(horde, i), group);
    }
}

ff_status marching_lead(World *world)
{
    CrowdStore *store = store_of(&world->horde);
    if (store->orders != world->squads.orders)
        muster(world);
    store->orders = world->squads.orders;
    ff_status status = FF_OK;
    for (int p = 0; p < PARTIES_MAX && status == FF_OK; p++) {
        Party *party = &world->squads.squad[p];
        const Cell next = party_next_stop(party);
        party->destination = party->order;
        if (p < SQUAD_COUNT)
            routes_lead(&world->routes, squad_kind((SquadColour)p), next);
        for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
            ff_group_set_resting(store->party_group[p][colour], !attacks(world, party));
        status = ff_group_send(store->party_group[p][0], &next, 1);
    }
    return status;
}

/* How the members of a party stand to its next stop. */
typedef struct {
    int members, near;
    Vec2 sum;
    float nearest; /* route length */
} Progress;

static void measure(const World *world, Progress progress[PARTIES_MAX])
{
    const Horde *horde = &world->horde;
    for (int i = 0; i < horde->count; i++) {
        const int p = horde_party(horde, i);
        if (p < 0)
            continue;
        const Party *party = &world->squads.squad[p];
        const Vec2 position = horde_position(horde, i);
        const ff_field *field = ff_group_field(store_of(horde)->party_group[p][0]);
        const float distance = (float)ff_field_distance(field, cell_at(position));
        progress[p].nearest =
            progress[p].members++ ? min_float(progress[p].nearest, distance) : distance;
        progress[p].sum = vec_add(progress[p].sum, position);
        progress[p].near += horde->body.state[i] & FF_AGENT_ARRIVED ||
                            distance < formation_reach(party->members) + 1;
    }
}

static bool has_room_to_form(const World *world, int p)
{
    const Party *party = &world->squads.squad[p];
    for (int other = 0; other < PARTIES_MAX; other++) {
        const Party *beside = &world->squads.squad[other];
        if (other != p && beside->members > 0 &&
            vec_distance(cell_centre(party->order), cell_centre(beside->order)) <
                0.7F * (formation_reach(party->members) + formation_reach(beside->members)))
            return false;
    }
    return party->members <= FORMATION_MAX && !attacks(world, party);
}

ff_status marching_watch(World *world)
{
    Progress progress[PARTIES_MAX] = {{0}};
    measure(world, progress);
    ff_status status = FF_OK;
    for (int p = 0; p < PARTIES_MAX && status == FF_OK; p++) {
        Party *party = &world->squads.squad[p];
        party->members = progress[p].members;
        if (party->members == 0)
            continue;
        party->centre = vec_scale(progress[p].sum, 1 / (float)party->members);
        if (party->waypoint_count > 0) {
            if (2 * progress[p].near >= party->members)
                memmove(party->waypoints, party->waypoints + 1,
                        (size_t)--party->waypoint_count * sizeof *party->waypoints);
        } else if (!party->formed && progress[p].nearest < formation_reach(party->members) + 2 &&
                   has_room_to_form(world, p)) {
            party->formed = true;
            status = formation_assign(world, p);
        }
    }
    return status;
}
