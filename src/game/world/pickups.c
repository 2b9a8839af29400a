#include "game/world/pickups.h"

enum { HEALTH = 15, OVERDRIVE_SECONDS = 6 };

const PickupInfo PICKUPS[PICKUP_COUNT] = {
    [PICKUP_HEALTH] = {"Health"},
    [PICKUP_BRICKS] = {"Bricks"},
    [PICKUP_OVERDRIVE] = {"Overdrive"},
};

int pickup_amount(PickupType type, const Rules *rules)
{
    if (type == PICKUP_BRICKS)
        return rules->bricks_a_pickup;
    return type == PICKUP_HEALTH ? HEALTH : OVERDRIVE_SECONDS;
}
