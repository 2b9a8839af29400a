#include "game/world/pickups.h"

const PickupInfo PICKUPS[PICKUP_COUNT] = {
    [PICKUP_HEALTH] = {"Health", 15},
    [PICKUP_BRICKS] = {"Bricks", 15},
    [PICKUP_OVERDRIVE] = {"Overdrive", 6},
};
