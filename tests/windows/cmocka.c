#include "cmocka.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): skip takes no argument */
static jmp_buf skipped;

void skip(void)
{
    longjmp(skipped, 1);
}

void fail_at(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    printf("[  FAILED  ] %s:%d: ", file, line);
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    exit(EXIT_FAILURE);
}

void check_integers(const char *file, int line, uintmax_t a, uintmax_t b, bool equal)
{
    if ((a == b) != equal)
        fail_at(file, line, "%jd %s %jd", (intmax_t)a, equal ? "!=" : "==", (intmax_t)b);
}

void check_range(const char *file, int line, uintmax_t value, uintmax_t least, uintmax_t most)
{
    if (value < least || value > most)
        fail_at(file, line, "%ju is outside %ju to %ju", value, least, most);
}

void check_strings(const char *file, int line, const char *a, const char *b, bool equal)
{
    if ((strcmp(a, b) == 0) != equal)
        fail_at(file, line, "\"%s\" %s \"%s\"", a, equal ? "!=" : "==", b);
}

void check_memory(const char *file, int line, const void *a, const void *b, size_t size)
{
    if (memcmp(a, b, size) != 0)
        fail_at(file, line, "the %zu bytes differ", size);
}

static bool runs_to_its_end(const struct CMUnitTest *test, void **state)
{
    if (setjmp(skipped) != 0)
        return false;
    test->run(state);
    return true;
}

int run_group(const char *name, const struct CMUnitTest *tests, size_t count,
              CMFixtureFunction setup, CMFixtureFunction teardown)
{
    void *shared = NULL;
    assert_true(!setup || setup(&shared) == 0);
    for (const struct CMUnitTest *test = tests; test < tests + count; test++) {
        void *state = shared;
        printf("[ RUN      ] %s\n", test->name);
        fflush(stdout); /* it may crash */
        assert_true(!test->setup || test->setup(&state) == 0);
        const bool ran = runs_to_its_end(test, &state);
        assert_true(!test->teardown || test->teardown(&state) == 0);
        printf("[ %8s ] %s\n", ran ? "OK" : "SKIPPED", test->name);
    }
    assert_true(!teardown || teardown(&shared) == 0);
    printf("[  PASSED  ] %s, on Windows\n", name);
    return EXIT_SUCCESS;
}
