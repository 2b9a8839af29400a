/* PBM, PGM and PPM, plain or raw, with no library. Robots keep their maps in them. */
#ifndef PICTURE_NETPBM_H
#define PICTURE_NETPBM_H

#include <stddef.h>
#include <stdint.h>

#include "base/problem.h"

/* False unless the bytes begin with such a picture's header. A level may begin with P2 as well, so
 * the whole header must be there. */
bool netpbm_read_size(const uint8_t *bytes, size_t size, int64_t *width, int64_t *height);

/* For a picture whose size is within the limit. Returns pixels as platform_decode_image does. */
uint32_t *netpbm_decode(const uint8_t *bytes, size_t size, Problem *cause);

#endif
