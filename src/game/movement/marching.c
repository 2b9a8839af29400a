#include "game/movement/marching.h"

ff_status marching_lead(World *world)
{
    ff_status status = FF_OK;
    for (SquadColour colour = 0; colour < SQUAD_COUNT && status == FF_OK; colour++) {
        Squad *squad = &world->squads.squad[colour];
        ff_group *group = store_of(&world->horde)->group[squad_kind(colour)][ROUTE_OPEN];
        const bool attacks =
            vec_distance(cell_centre(squad->order), world->squads.keep.position) < 3 * KEEP_RADIUS;
        squad->destination = squad->order;
        routes_lead(&world->routes, squad_kind(colour), squad->order);
        ff_group_set_resting(group, !attacks);
        status = ff_group_send(group, &squad->order, 1);
    }
    return status;
}
