/* Takes the place of the one among SDL's headers, which describes Linux. */
#ifndef SDL_config_h_
#define SDL_config_h_

#include "SDL_platform.h"

#define STDC_HEADERS 1
#define HAVE_STDIO_H 1
#define HAVE_STDINT_H 1
#define HAVE_MATH_H 1

#endif
