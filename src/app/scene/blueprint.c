#include "app/scene/blueprint.h"

#include <stdlib.h>

Action blueprint_action(BuildingType type)
{
    static const Action SLOTS[BUILDING_COUNT] = {
        [BUILDING_WALL] = ACTION_SLOT_1 + 4,   [BUILDING_MUD] = ACTION_MUD,
        [BUILDING_DOOR] = ACTION_SLOT_1 + 5,   [BUILDING_SPIKES] = ACTION_SLOT_1 + 6,
        [BUILDING_TURRET] = ACTION_SLOT_1 + 7, [BUILDING_PUMP] = ACTION_SLOT_9,
        [BUILDING_LURE] = ACTION_SLOT_10};
    return SLOTS[type];
}

bool blueprint_choose(Blueprint *blueprint, const World *world, BuildingType type)
{
    if (!world_allows_building(world, type))
        return false;
    blueprint->turned = type == BUILDING_PUMP && blueprint->type == BUILDING_PUMP;
    if (blueprint->turned)
        blueprint->facing = (Facing)((blueprint->facing + 1) % FACING_COUNT);
    blueprint->type = type;
    return true;
}

static bool choose_next(Blueprint *blueprint, const World *world)
{
    for (unsigned step = 1; step < BUILDING_COUNT; step++)
        if (blueprint_choose(blueprint, world,
                             (BuildingType)((blueprint->type + step) % BUILDING_COUNT)))
            return true;
    return false;
}

static Facing facing_away(Cell from, Cell to)
{
    if (abs(to.x - from.x) >= abs(to.y - from.y))
        return to.x >= from.x ? FACING_EAST : FACING_WEST;
    return to.y > from.y ? FACING_SOUTH : FACING_NORTH;
}

/* A gamepad has no button to spare, so its mud button turns the pump while that is chosen. */
static bool asks_to_turn(const Input *input)
{
    return input_pressed(input, ACTION_RESTART) ||
           (input->pad_in_use && input_pressed(input, ACTION_MUD));
}

bool blueprint_control(Blueprint *blueprint, const World *world, Input *input, Cell pointer)
{
    if (!world_allows_building(world, blueprint->type))
        choose_next(blueprint, world);
    if (blueprint->type == BUILDING_PUMP && !blueprint->turned)
        blueprint->facing = facing_away(cell_at(world->player.position), pointer);
    if (blueprint->type == BUILDING_PUMP && asks_to_turn(input)) {
        input->now.action = ACTION_NONE;
        return blueprint_choose(blueprint, world, BUILDING_PUMP);
    }
    for (BuildingType type = 0; type < BUILDING_COUNT; type++)
        if (type != BUILDING_MUD && input_pressed(input, blueprint_action(type)))
            return blueprint_choose(blueprint, world, type);
    return input_pressed(input, ACTION_BUILDING) && choose_next(blueprint, world);
}
