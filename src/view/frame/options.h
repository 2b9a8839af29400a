/* What a caller asks to have shown in a frame. */
#ifndef VIEW_FRAME_OPTIONS_H
#define VIEW_FRAME_OPTIONS_H

#include "draw/theme.h"
#include "game/world/world.h"

/* A set of overlays holds overlay_bit() of each. */
typedef enum {
    OVERLAY_COST,
    OVERLAY_ARROWS,
    OVERLAY_INTEGRATION,
    OVERLAY_STREAMLINES,
    OVERLAY_DENSITY,
    OVERLAY_COUNT
} Overlay;

/* One word each, as --overlay takes them. */
extern const char *const OVERLAY_NAMES[OVERLAY_COUNT];

static inline unsigned overlay_bit(Overlay overlay)
{
    return 1U << overlay;
}

/* What the ghost shows at the hovered cell. */
typedef enum {
    GHOST_CLICK, /* mending a worn building, taking down a whole one, and otherwise building */
    GHOST_BUILD,
    GHOST_MEND,
    GHOST_REMOVE
} GhostAction;

/* Zero is the default of every member. */
typedef struct {
    float lag;     /* how far to draw back toward the tick before: 1 - the interpolation fraction */
    float seconds; /* of real time since the last frame */
    bool frozen;   /* the game stands still; walls still rise, and streamlines still flow */
    bool calm;     /* less motion and flashing */

    unsigned overlays;
    Kind kind; /* whose field they show. In squads, the chosen squad's: red unless KIND_BLUE. */

    bool pointing; /* `pointer` is the hovered cell; the rest of this group needs it */
    Cell pointer;
    Terrain ghost; /* that of one of BUILDINGS: shows what building it there would do */
    GhostAction ghost_action;
    Facing ghost_facing; /* of a pump, in the build bar too */
    int brush;           /* the width of a sandbox brush to outline */
    bool explain;        /* with an overlay on: the cell's sums and its route */

    bool ordering;  /* in squads: the route that an order to the hovered cell would give */
    bool queueing;  /* from the end of their present orders */
    bool selecting; /* a box is being dragged between these corners, in cells */
    Vec2 selection[2];

    bool revealing; /* integration and arrows show only up to `reveal`, behind a bright front */
    float reveal;   /* in ground steps */
    bool tracing;   /* lights the route from `trace` */
    Cell trace;

    bool hud;         /* with the legend, banners, minimap and pointers to threats */
    const char *name; /* for the HUD to show in place of the level's own */
    bool field_only;  /* leaves out the HUD's figures, the gates and the start */
    float ui_scale;   /* from theme_scale(); 0 is its default */
    /* Along the bottom, most needed first: where they do not fit, the last that are not essential
     * are left out. */
    const KeyHint *hints;
    int hint_count;
    const char *weapon_keys[WEAPON_COUNT]; /* short labels for the weapon slots, or NULL */

    bool no_minimap; /* thumbs need its corner */

    bool build_bar;        /* with the HUD; see view/hud/build_bar.h for its room and its slots */
    BuildingType building; /* the chosen one */
    const char *building_keys[BUILDING_COUNT]; /* short labels, or NULL */
    bool naming; /* `named` is hovered, and has its name and use beside it */
    BuildingType named;

    bool timings;
    double draw_seconds; /* what the last frame took to draw and present, for the timings */
} ViewOptions;

#endif
