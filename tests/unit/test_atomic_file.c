#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "os/atomic_file.h"
#include "os/file.h"
#include "scratch.h"

static bool save_text(const char *path, const char *text, int times, Problem *problem)
{
    AtomicFile save;
    if (!atomic_file_begin(&save, path, problem))
        return false;
    while (times-- > 0)
        fputs(text, save.file);
    return atomic_file_finish(&save, problem);
}

static void a_save_replaces_the_file_and_keeps_its_permissions(void **state)
{
    (void)state;
    Problem problem;
    struct stat status;
    scratch_write("kept", "old");
    assert_int_equal(chmod("kept", 0640), 0);
    assert_true(save_text("kept", "new", 1, &problem));
    assert_file_holds("kept", "new");
    assert_true(stat("kept", &status) == 0 && (status.st_mode & 0777) == 0640);
    assert_int_equal(scratch_count(), 1);
}

static void a_save_through_a_link_keeps_the_link(void **state)
{
    (void)state;
    Problem problem;
    scratch_write("kept", "old");
    assert_int_equal(symlink("kept", "link"), 0);
    assert_true(save_text("link", "new", 1, &problem));
    assert_file_holds("kept", "new");
}

static void a_full_disk_leaves_the_old_file_whole(void **state)
{
    (void)state;
    Problem problem;
    struct rlimit before;
    scratch_write("kept", "old");
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, before.rlim_max}), 0);
    const bool saved = save_text("kept", "far too much", 10000, &problem);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);
    assert_false(saved);
    assert_contains(problem.text, "kept: cannot write it");
    assert_contains(problem.text, "free some space");
    assert_file_holds("kept", "old");
    assert_int_equal(scratch_count(), 1);
}

static void a_kill_during_a_save_leaves_the_old_file_whole(void **state)
{
    (void)state;
    Problem problem;
    scratch_write("kept", "old");
    const pid_t child = fork();
    if (child == 0) {
        AtomicFile save;
        if (atomic_file_begin(&save, "kept", &problem) && fputs("half", save.file) >= 0 &&
            fflush(save.file) == 0)
            raise(SIGKILL);
        _exit(1);
    }
    int status = 0;
    assert_true(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    assert_file_holds("kept", "old");
    assert_true(save_text("kept", "new", 1, &problem));
    assert_file_holds("kept", "new");
}

static void a_check_finds_a_bad_place_and_leaves_no_trace(void **state)
{
    (void)state;
    Problem problem;
    assert_true(atomic_file_check("fine", &problem));
    assert_int_equal(scratch_count(), 0);
    assert_false(atomic_file_check("no/such", &problem));
    assert_contains(problem.text, "no/such: cannot write it: No such file");
    assert_false(atomic_file_check(".", &problem));
    assert_false(atomic_file_check("", &problem));
}

static void a_device_is_written_to_and_not_replaced(void **state)
{
    (void)state;
    AtomicFile save;
    Problem problem;
    assert_true(atomic_file_begin(&save, "/dev/null", &problem));
    assert_string_equal(save.draft, "");
    assert_true(atomic_file_finish(&save, &problem));
}

static void a_file_names_a_neighbour_by_a_relative_path(void **state)
{
    (void)state;
    char name[PATH_SIZE];
    assert_true(mkdir("a", 0777) == 0 && mkdir("ab", 0777) == 0);
    assert_true(path_from(name, "./a/level.map", "ab/../a/swirl.bmp"));
    assert_string_equal(name, "swirl.bmp");
    assert_true(path_from(name, "level.map", "a/swirl.bmp"));
    assert_string_equal(name, "a/swirl.bmp");
    assert_true(path_from(name, "a/level.map", "ab/swirl.bmp"));
    assert_true(name[0] == '/');
    assert_contains(name, "/ab/swirl.bmp");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_save_replaces_the_file_and_keeps_its_permissions),
        scratch_test(a_save_through_a_link_keeps_the_link),
        scratch_test(a_full_disk_leaves_the_old_file_whole),
        scratch_test(a_kill_during_a_save_leaves_the_old_file_whole),
        scratch_test(a_check_finds_a_bad_place_and_leaves_no_trace),
        scratch_test(a_device_is_written_to_and_not_replaced),
        scratch_test(a_file_names_a_neighbour_by_a_relative_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
