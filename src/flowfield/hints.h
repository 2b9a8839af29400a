/* What the hot loops tell the compiler. None of it changes a result. */
#ifndef FLOWFIELD_HINTS_H
#define FLOWFIELD_HINTS_H

enum { CACHE_LINE = 64 }; /* bytes */

#define PRAGMA(text) _Pragma(#text)

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define IS_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define IS_SANITIZED 1
#endif
#endif

/* For a short loop of known length, whose index should fold into each copy of its body. With a
 * sanitizer's checks in each copy, a kernel would take most of a minute to compile. */
#ifdef IS_SANITIZED
#define UNROLLED_FOR for
#else
#define UNROLLED_FOR PRAGMA(GCC unroll 18) for
#endif

/* Also for a function that only prefetches: out of line, gcc finds no effect in it and drops it. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

#endif
