/* Memory that starts on a cache line. Windows has no aligned_alloc, and frees such memory apart. */
#ifndef FLOWFIELD_PORT_MEMORY_H
#define FLOWFIELD_PORT_MEMORY_H

#include "flowfield/port/compiler.h"

#include <stdlib.h>

#ifdef _WIN32
#include <malloc.h>
#endif

/* `bytes` is a multiple of CACHE_LINE. Not zeroed; NULL without memory. */
static inline void *allocate_aligned(size_t bytes)
{
#ifdef _WIN32
    return _aligned_malloc(bytes, CACHE_LINE);
#else
    return aligned_alloc(CACHE_LINE, bytes);
#endif
}

static inline void free_aligned(void *memory)
{
#ifdef _WIN32
    _aligned_free(memory);
#else
    free(memory);
#endif
}

#endif
