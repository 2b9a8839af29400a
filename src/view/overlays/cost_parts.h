/* What a cell's cost is the sum of: its terrain, and each cost layer over it. */
#ifndef VIEW_OVERLAYS_COST_PARTS_H
#define VIEW_OVERLAYS_COST_PARTS_H

#include "draw/colour.h"
#include "game/world/world.h"

typedef enum { EXTRA_CROWD, EXTRA_DANGER, EXTRA_THREAT, EXTRA_JET, EXTRA_AIM, EXTRA_COUNT } Extra;

typedef struct {
    const char *name; /* one word, in lower case */
    Colour colour;
} ExtraLook;

extern const ExtraLook EXTRA_LOOKS[EXTRA_COUNT];

/* NULL for each that the kind does not pay, or that is not in this game. */
typedef struct {
    const ff_layer *layer[EXTRA_COUNT];
} CostLayers;

CostLayers cost_layers_of(const World *world, Kind kind);

typedef struct {
    uint8_t terrain;
    uint8_t extra[EXTRA_COUNT]; /* all 0 in a cell that is impassable */
} CostParts;

/* `cost` is the whole, from ff_field_cost. */
CostParts cost_parts_at(const CostLayers *layers, Cell cell, uint8_t cost);

/* The largest extra, or EXTRA_COUNT if there is none. */
Extra cost_parts_largest(const CostParts *parts);

#endif
