/* The verdicts under a table of balance. */
#ifndef TESTS_BENCH_TARGET_H
#define TESTS_BENCH_TARGET_H

#include <stdbool.h>
#include <stdio.h>

static inline bool check(bool holds, const char *target)
{
    printf("%-6s %s\n", holds ? "ok" : "MISSED", target);
    return holds;
}

#endif
