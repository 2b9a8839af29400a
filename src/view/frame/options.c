#include "view/frame/options.h"

const char *const OVERLAY_NAMES[OVERLAY_COUNT] = {"cost", "arrows", "integration", "streamlines",
                                                  "density"};
