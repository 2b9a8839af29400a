/* What some kinds have beside their bodies: the Piper's pull, and the Spouter's shield and lobs. */
#ifndef VIEW_ENTITIES_POWERS_H
#define VIEW_ENTITIES_POWERS_H

#include "view/frame/frame.h"

/* Over the horde, which would hide them. */
void powers_draw(const Frame *frame);

#endif
