/* Laying walls and mud, and taking them up, along a drag. */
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

typedef struct {
    Terrain material; /* TERRAIN_VOID while there is no drag */
    bool removing;
    Cell last;
} Building;

/* A drag that begins on what it would lay removes it instead. `may_begin` is false while the
 * pointer is over a panel. */
void building_control(Building *building, Scene *scene, const Input *input, const Trail *trail,
                      bool may_begin);

#endif
