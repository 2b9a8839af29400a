/* A mission's places in the level: what is guarded, where people set out and are safe, and the
 * stages of a crossing. Each function does nothing in any other game. */
#ifndef VIEW_ENTITIES_PLACES_H
#define VIEW_ENTITIES_PLACES_H

#include "view/frame/frame.h"

/* Begin with zero. */
typedef struct {
    float struck[MISSION_PLACES_MAX]; /* 1 at a blow, and then fading */
} Places;

void places_observe(Places *places, const Event *event);
void places_advance(Places *places, float seconds);

/* Whether the player has still to see to it: a ruin, a home and any stage but the next are not. */
bool place_matters(const World *world, int place);

/* Its own colour, or that of danger while it is being struck. */
Colour place_alarm_colour(const Places *places, const Frame *frame, int place);

/* Under the horde, and over it. */
void places_draw_low(const Places *places, const Frame *frame);
void places_draw_high(const Places *places, const Frame *frame);

/* `origin` and `scale` are the minimap's. */
void places_draw_on_map(const Frame *frame, const Canvas *map, Vec2 origin, float scale);

#endif
