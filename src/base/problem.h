/* A message for the user: the file, the line, the cause and what to do. */
#ifndef BASE_PROBLEM_H
#define BASE_PROBLEM_H

#include <stdbool.h>

/* Has a function's format checked. To MinGW's gcc, "printf" means that of C89, without %zu. */
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(string, first) __attribute__((format(gnu_printf, string, first)))
#else
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#endif

typedef struct {
    char text[1024];
} Problem;

/* Returns false, so that a function can fail with `return problem_set(...)`. */
bool problem_set(Problem *problem, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
