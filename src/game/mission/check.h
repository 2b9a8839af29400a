/* Whether a mission's lines agree with each other and with its map. */
#ifndef GAME_MISSION_CHECK_H
#define GAME_MISSION_CHECK_H

#include "game/level/level.h"
#include "game/world/mission.h"

typedef enum { PART_MAP, PART_OBJECTIVE, PART_PLACE, PART_FIXTURE, PART_CAMP } MissionPart;

typedef struct {
    MissionPart part;
    int index; /* of the place, fixture or camp */
} Fault;

/* Fills in what was left to its default. False, with the cause and the part at fault, if the
 * mission cannot be played on that level. */
bool mission_check(Mission *mission, const Level *level, Fault *fault, Problem *problem);

/* The edge of the level that the cell is nearest to. */
Facing mission_side_of(const Level *level, Cell cell);

#endif
