/* cmocka, and the assertions that the library's tests share. */
#ifndef TESTS_FLOWFIELD_CHECKS_H
#define TESTS_FLOWFIELD_CHECKS_H

#include "expected.h"
#include "maps.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

enum { GOALS_MAX = 4 };

/* A question with the storage that it points to. */
typedef struct {
    Question question;
    ff_grid *grid;
    ff_cell goals[GOALS_MAX];
    uint8_t profile[256];
} Trial;

/* A map of up to `side` cells each way, with random goals and mover. */
void trial_create(Trial *trial, Random *random, MapKind kind, int side);

/* Changes a cell or a small rectangle, up or down. */
void edit_at_random(ff_grid *grid, Random *random);

/* An updated field with one goal. */
ff_field *solve(const ff_grid *grid, ff_field_options options, ff_cell goal);

void assert_no_fault(const char *fault, const ff_cell *where);
void assert_field_is_right(const ff_field *field, Question question);

#endif
