#include "game/movement/hunt.h"

static bool is_besieging(const CrowdStore *store, Kind kind)
{
    return ff_group_count(store->group[kind][ROUTE_SIEGE]) > 0;
}

ff_status hunt_lead(World *world)
{
    const CrowdStore *store = store_of(&world->horde);
    ff_status status = FF_OK;
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
        for (RouteWay way = 0; way < ROUTE_WAYS && status == FF_OK; way++)
            status = ff_group_chase(store->group[kind][way], world->player.position, NULL, NULL, 0);
    return status;
}

/* On a large level the field may still lead to where the player stood, and has since built. That
 * shuts nobody out. */
static bool leads_to_player(const World *world, const ff_field *field)
{
    const Cell cell = cell_at(world->player.position);
    return field && (ff_field_distance(field, cell) < INFINITY ||
                     ff_field_cost(field, cell) == FF_COST_IMPASSABLE);
}

static void regroup(World *world, int index)
{
    const Horde *horde = &world->horde;
    const CrowdStore *store = store_of(horde);
    const Kind kind = horde_kind(horde, index);
    const ff_field *open = routes_field(&world->routes, kind, ROUTE_OPEN);
    const bool cut_off = horde->body.state[index] & FF_AGENT_CUT_OFF;
    const bool besieging = store_in_group(horde, index, store->group[kind][ROUTE_SIEGE]);
    Enemy *enemy = horde_enemy(horde, index);
    enemy->lost = cut_off && besieging ? (uint8_t)min_int(enemy->lost + 1, UINT8_MAX) : 0;
    const Cell cell = hull_anchor(hull_of_kind(kind), horde_position(horde, index));
    if (besieging ? open && ff_field_distance(open, cell) < INFINITY
                  : cut_off && leads_to_player(world, open))
        ff_crowd_set_group(store->crowd, store_agent(horde, index),
                           store->group[kind][besieging ? ROUTE_OPEN : ROUTE_SIEGE]);
}

void hunt_regroup(World *world)
{
    const Horde *horde = &world->horde;
    const CrowdStore *store = store_of(horde);
    bool besieging[HORDE_GROUPS_MAX] = {false};
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
        besieging[ff_group_index(store->group[kind][ROUTE_SIEGE])] = is_besieging(store, kind);
    for (int i = 0; i < horde->count; i++)
        if (horde->body.state[i] & FF_AGENT_CUT_OFF || besieging[horde->body.group[i]])
            regroup(world, i);
}
