#include "game/rules/squad_orders.h"

#include "game/rules/keep.h"
#include "game/rules/spawn.h"

enum { USUAL_STRENGTH = 240, SETTLE_TICKS = TICK_RATE };

#define STANDING_A_CELL 1.7F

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
    world->squads.revision = world->board.revision - 1;
}

/* Where the squad's middle member is, by the horde's order. The squad is not empty. */
static Cell middle_of(const Horde *horde, Kind kind)
{
    int i = 0;
    for (int to_pass = horde->of_kind[kind] / 2;
         (Kind)horde->body.kind[i] != kind || to_pass-- > 0;)
        i++;
    return cell_at(horde_position(horde, i));
}

static void choose_destination(World *world, SquadColour colour)
{
    const Level *level = &world->board.level;
    Squad *squad = &world->squads.squad[colour];
    const Kind kind = squad_kind(colour);
    Region region;
    if (world->horde.of_kind[kind] == 0)
        return;
    if (!region_whole(&region, level, terrain_stopping_feet(), middle_of(&world->horde, kind))) {
        world_fail(world, FF_ERROR_MEMORY);
        return;
    }
    const Cell destination = region_nearest(&region, level, squad->order);
    region_free(&region);
    if (!cell_equal(destination, squad->destination))
        *squad = (Squad){.order = squad->order, .destination = destination};
    routes_lead(&world->routes, kind, destination);
}

/* The longest route from the ground that the squad will cover, with the other if they meet. */
static void measure_spread(World *world, SquadColour colour)
{
    const Level *level = &world->board.level;
    Squad *squad = &world->squads.squad[colour];
    const Squad *other = &world->squads.squad[SQUAD_COUNT - 1 - colour];
    const ff_field *field = routes_field(&world->routes, squad_kind(colour), ROUTE_OPEN);
    const bool shared =
        cell_distance_squared(squad->destination, other->destination) * 3 < world->horde.count;
    const int standing = shared ? world->horde.count : world->horde.of_kind[squad_kind(colour)];
    Region region;
    if (!field || !region_around(&region, level, terrain_stopping_feet(), squad->destination,
                                 (size_t)((float)standing / STANDING_A_CELL) + 1)) {
        world_fail(world, FF_ERROR_MEMORY);
        return;
    }
    squad->spread = 1;
    for (size_t i = 0; i < region.count; i++)
        squad->spread = max_float(squad->spread,
                                  (float)ff_field_distance(field, region_cell(&region, level, i)));
    region_free(&region);
}

static void replan(World *world)
{
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        choose_destination(world, colour);
    world_fail(world, routes_refresh(&world->routes, &world->board));
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        measure_spread(world, colour);
    world->squads.revision = world->board.revision;
}

void squads_send(World *world, SquadColour colour, Cell cell)
{
    const Level *level = &world->board.level;
    Squad *squad = &world->squads.squad[colour];
    squad->order =
        (Cell){clamp_int(cell.x, 0, level->width - 1), clamp_int(cell.y, 0, level->height - 1)};
    replan(world);
    events_add(&world->events, (Event){.type = EVENT_SQUAD_SENT,
                                       .at = cell_centre(squad->destination),
                                       .detail = (int)colour});
}

static int count_arrived(const World *world, SquadColour colour)
{
    const Horde *horde = &world->horde;
    const ff_field *field = routes_field(&world->routes, squad_kind(colour), ROUTE_OPEN);
    int arrived = 0;
    for (int i = 0; field && i < horde->count; i++)
        arrived += (Kind)horde->body.kind[i] == squad_kind(colour) &&
                   ff_field_distance(field, cell_at(horde_position(horde, i))) <=
                       world->squads.squad[colour].spread;
    return arrived;
}

/* A squad presses toward its destination for as long as that brings more of it in. Then those
 * who are near enough stand still. A squad sent at the keep never does. */
static void watch_arrival(World *world, SquadColour colour)
{
    Squad *squad = &world->squads.squad[colour];
    if (squad->settled || vec_distance(cell_centre(squad->destination),
                                       world->squads.keep.position) < 3 * KEEP_RADIUS)
        return;
    const int arrived = count_arrived(world, colour);
    squad->calm_ticks = arrived > squad->arrived || arrived == 0 ? 0 : squad->calm_ticks + 1;
    squad->arrived = max_int(squad->arrived, arrived);
    const bool all = arrived == world->horde.of_kind[squad_kind(colour)];
    squad->settled = squad->calm_ticks >= (all ? SETTLE_TICKS : 5 * SETTLE_TICKS);
}

void squads_advance(World *world)
{
    if (world->squads.revision != world->board.revision)
        replan(world);
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        watch_arrival(world, colour);
    keep_advance(world);
    if (world->outcome == OUTCOME_OPEN && world->horde.count == 0)
        world->outcome = OUTCOME_LOST;
}

float squads_rest_within(const World *world, Kind kind)
{
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        if (squad_kind(colour) == kind && world->squads.squad[colour].settled)
            return world->squads.squad[colour].spread + 1;
    return 0;
}
