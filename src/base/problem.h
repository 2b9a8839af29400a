/* A message for the user: the file, the line, the cause and what to do. */
#ifndef BASE_PROBLEM_H
#define BASE_PROBLEM_H

#include <stdbool.h>

typedef struct {
    char text[1024];
} Problem;

/* Returns false, so that a function can fail with `return problem_set(...)`. */
bool problem_set(Problem *problem, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
