/* Building, mending and taking down, by a click or along a drag. */
#ifndef APP_SCENE_BUILDING_H
#define APP_SCENE_BUILDING_H

#include "app/scene/scene.h"
#include "input/input.h"

/* The cells that the pointer passed over in one frame; the last is where it is now. */
typedef struct {
    Cell cells[PATH_POINTS_MAX + 1];
    int count;
} Trail;

Trail trail_of_pointer(const Input *input, const Camera *camera);

static inline Cell trail_end(const Trail *trail)
{
    return trail->cells[trail->count - 1];
}

/* Calls `visit` for each cell from after `*last` to the end of the trail, leaving no gaps. */
void trail_follow(const Trail *trail, Cell *last, void (*visit)(void *context, Cell cell),
                  void *context);

#define TAKE_DOWN_SECONDS 0.45F

typedef enum {
    DRAG_NONE,
    DRAG_LAYING,  /* and mending what it passes over, where there is mending */
    DRAG_MENDING, /* it began on a worn building, or by placing a machine */
    DRAG_HOLDING, /* still on the building where it began: see TAKE_DOWN_SECONDS */
    DRAG_REMOVING
} Drag;

typedef struct {
    Drag drag;
    Terrain material; /* what it lays or removes; TERRAIN_VOID while there is no drag */
    bool by_mud_key;
    bool has_mended;
    Cell last;
    Vec2 pressed_at; /* in pixels */
    float seconds_held;
} Building;

/* Without a blueprint, and by the mud key, a drag that begins on what it would lay removes it
 * instead. `may_begin` is false while the pointer is over a panel. */
void building_control(Building *building, Scene *scene, const Input *input, const Trail *trail,
                      bool may_begin, float seconds);

/* What a press of the build button would begin there. */
Drag building_drag_at(const Scene *scene, Cell cell);

#endif
