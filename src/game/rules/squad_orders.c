#include "game/rules/squad_orders.h"

#include "game/rules/keep.h"
#include "game/rules/spawn.h"

enum { USUAL_STRENGTH = 240 };

void squads_init(World *world)
{
    const int strength = world->setup.enemies > 0 ? world->setup.enemies : USUAL_STRENGTH;
    world->squads.keep =
        (Keep){.position = cell_centre(world->start), .facing = {-1, 0}, .health = 1};
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++) {
        const Cell camp = world->gates[colour == SQUAD_RED ? 0 : world->gate_count - 1];
        spawn_gather(world, squad_kind(colour), camp, (strength + (colour == SQUAD_RED)) / 2);
        world->squads.squad[colour] = (Squad){.order = camp, .destination = camp};
        routes_lead(&world->routes, squad_kind(colour), camp);
    }
}

void squads_send(World *world, SquadColour colour, Cell cell)
{
    const Level *level = &world->board.level;
    Squad *squad = &world->squads.squad[colour];
    squad->order =
        (Cell){clamp_int(cell.x, 0, level->width - 1), clamp_int(cell.y, 0, level->height - 1)};
    world_fail(world, world->horde.mover->order(world));
    events_add(&world->events, (Event){.type = EVENT_SQUAD_SENT,
                                       .at = cell_centre(squad->destination),
                                       .detail = (int)colour});
}

void squads_advance(World *world)
{
    keep_advance(world);
    if (world->outcome == OUTCOME_OPEN && world->horde.count == 0)
        world->outcome = OUTCOME_LOST;
}
