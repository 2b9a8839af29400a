/* For a check of the stand-in: fails in the way that $WAY numbers, or else skips. */
#include <stdlib.h>

#include "cmocka.h"

static void fail_in_one_way(void **state)
{
    const char *const word = "ab";
    switch (strtol(getenv("WAY"), NULL, 10)) {
    case 1:
        assert_true(word[2]);
        break;
    case 2:
        assert_false(word[0]);
        break;
    case 3:
        assert_null(state);
        break;
    case 4:
        assert_non_null(*state);
        break;
    case 5:
        assert_ptr_equal(word, word + 1);
        break;
    case 6:
        assert_int_equal(1, (UINT64_C(1) << 32) + 1);
        break;
    case 7:
        assert_int_not_equal(-1, -1);
        break;
    case 8:
        assert_in_range(1, 2, 3);
        break;
    case 9:
        assert_in_range(4, 2, 3);
        break;
    case 10:
        assert_string_equal(word, "abc");
        break;
    case 11:
        assert_string_not_equal(word, "ab");
        break;
    case 12:
        assert_memory_equal(word, "ac", 2);
        break;
    case 13:
        fail_msg("%s", word);
    case 14:
        __builtin_trap();
    default:
        skip();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(fail_in_one_way)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
