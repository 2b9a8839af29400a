/* All of the picture that lies in the level, from the ground up: everything but the HUD. */
#ifndef VIEW_LEVEL_DRAWING_H
#define VIEW_LEVEL_DRAWING_H

#include "view/entities/effects.h"
#include "view/entities/horde_drawing.h"
#include "view/entities/machines.h"
#include "view/entities/places.h"
#include "view/overlays/arrows.h"
#include "view/overlays/breaches.h"
#include "view/overlays/cursor.h"
#include "view/overlays/density.h"
#include "view/overlays/heat.h"
#include "view/overlays/orders.h"
#include "view/overlays/streamlines.h"

/* What belongs to one world and owns no memory. */
typedef struct {
    WallDrawing walls;
    MachineDrawing machines;
    Breaches breaches;
    Effects effects;
    Motes streamlines, current;
    Trails trails;
    Places places;
} TransientEffects;

/* Begin with zero, and then reset it. */
typedef struct {
    Ground ground;
    FieldSamples samples;
    Heat heat;
    Arrows arrows;
    Density density;
    Cursor cursor;
    SpikeSprites spikes;
    HordeDrawing horde;
    OrderPreview order_preview;
    TransientEffects transient;
} LevelDrawing;

void level_drawing_free(LevelDrawing *drawing);

/* For a new world. */
void level_drawing_reset(LevelDrawing *drawing);

void level_drawing_observe(LevelDrawing *drawing, const World *world, const Event *event);

/* Paints the whole clip area. Once a frame. */
void level_drawing_draw(LevelDrawing *drawing, const Frame *frame);

#endif
