#include "game/rules1/gathering.h"

#include "game/level/region.h"

enum { SETTLE_TICKS = TICK_RATE };

#define STANDING_A_CELL 1.7F

/* Where the squad's middle member is, by the horde's order. The squad is not empty. */
static Cell middle_of(const Horde *horde, Kind kind)
{
    int i = 0;
    for (int to_pass = horde->of_kind[kind] / 2; horde_kind(horde, i) != kind || to_pass-- > 0;)
        i++;
    return cell_at(horde_position(horde, i));
}

static void choose_destination(Arrival *arrival, World *world, SquadColour colour)
{
    const Level *level = &world->board.level;
    Party *squad = &world->squads.squad[colour];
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
        *arrival = (Arrival){0};
    squad->destination = destination;
    routes_lead(&world->routes, kind, destination);
}

/* The longest route from the ground that the squad will cover, with the other if they meet. */
static void measure_spread(Arrival *arrival, World *world, SquadColour colour)
{
    const Level *level = &world->board.level;
    Party *squad = &world->squads.squad[colour];
    const Party *other = &world->squads.squad[SQUAD_COUNT - 1 - colour];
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
    arrival->spread = 1;
    for (size_t i = 0; i < region.count; i++)
        arrival->spread = max_float(
            arrival->spread, (float)ff_field_distance(field, region_cell(&region, level, i)));
    region_free(&region);
}

ff_status gathering_plan(Gathering *gathering, Fields *fields, World *world)
{
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        choose_destination(&gathering->squad[colour], world, colour);
    const ff_status status = fields_refresh(fields, &world->board);
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        measure_spread(&gathering->squad[colour], world, colour);
    gathering->revision = world->board.revision;
    return status;
}

static int count_arrived(const Arrival *arrival, const World *world, SquadColour colour)
{
    const Horde *horde = &world->horde;
    const ff_field *field = routes_field(&world->routes, squad_kind(colour), ROUTE_OPEN);
    int arrived = 0;
    for (int i = 0; field && i < horde->count; i++)
        arrived += horde_kind(horde, i) == squad_kind(colour) &&
                   ff_field_distance(field, cell_at(horde_position(horde, i))) <= arrival->spread;
    return arrived;
}

/* A squad presses toward its destination for as long as that brings more of it in. Then those
 * who are near enough stand still. A squad sent at the keep never does. */
static void watch_arrival(Arrival *arrival, World *world, SquadColour colour)
{
    Party *squad = &world->squads.squad[colour];
    if (arrival->settled || vec_distance(cell_centre(squad->destination),
                                         world->squads.keep.position) < 3 * KEEP_RADIUS)
        return;
    const int arrived = count_arrived(arrival, world, colour);
    arrival->calm_ticks = arrived > arrival->arrived || arrived == 0 ? 0 : arrival->calm_ticks + 1;
    arrival->arrived = max_int(arrival->arrived, arrived);
    const bool all = arrived == world->horde.of_kind[squad_kind(colour)];
    arrival->settled = arrival->calm_ticks >= (all ? SETTLE_TICKS : 5 * SETTLE_TICKS);
}

ff_status gathering_advance(Gathering *gathering, Fields *fields, World *world)
{
    const ff_status status = gathering->revision == world->board.revision
                                 ? FF_OK
                                 : gathering_plan(gathering, fields, world);
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        watch_arrival(&gathering->squad[colour], world, colour);
    return status;
}

float gathering_rest_within(const Gathering *gathering, Kind kind)
{
    for (SquadColour colour = 0; colour < SQUAD_COUNT; colour++)
        if (squad_kind(colour) == kind && gathering->squad[colour].settled)
            return gathering->squad[colour].spread + 1;
    return 0;
}
