/* How large the interface is drawn. */
#ifndef APP_INTERFACE_SCALE_H
#define APP_INTERFACE_SCALE_H

#include "app/state/state.h"

/* Pixels to a unit of layout. */
float interface_scale(const App *app, const Canvas *canvas);

#endif
