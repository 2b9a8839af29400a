/* The light on the cells whose route a change of terrain altered. */
#ifndef VIEW_OVERLAYS_ROUTE_LIGHTS_H
#define VIEW_OVERLAYS_ROUTE_LIGHTS_H

#include "view/overlays/field_samples.h"

/* After a new reading: keeps the lights that were on, and lights what an edit has changed. */
void route_lights_carry(FieldSamples *samples);

void route_lights_fade(FieldSamples *samples, float seconds);

#endif
