/* Finding room for a card about the hovered cell. */
#ifndef VIEW_HUD_CARD_PLACE_H
#define VIEW_HUD_CARD_PLACE_H

#include "view/frame/frame.h"

/* A box of this size in pixels, at an edge of the stage. It never covers the hovered cell or those
 * within `reach` of it, and is empty if it would have to. Of the places that are left it takes the
 * one that hides least of the goals, the other panels and the cell's route. */
Box card_place(const Frame *frame, Vec2 size, int reach);

#endif
