#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text_values.h"
#include "os/file.h"
#include "os/job.h"
#include "os/lock.h"
#include "os/signals.h"
#include "os/system.h"
#include "scratch.h"

enum { LIST_SIZE = 64 };

static void a_stamp_tells_the_kind_and_changes_with_the_file(void **state)
{
    (void)state;
    assert_int_equal(file_stamp("a").kind, PATH_MISSING);
    assert_int_equal(file_stamp(".").kind, PATH_FOLDER);
    assert_int_equal(file_stamp("/dev/null").kind, PATH_STREAM);
    scratch_write("a", "one");
    const FileStamp first = file_stamp("a");
    assert_true(first.kind == PATH_REGULAR && first.size == 3);
    assert_true(llabs(first.modified - clock_calendar_nanoseconds()) < 60000000000);
    assert_true(file_stamp_equal(first, file_stamp("./a")));

    scratch_write("b", "two");
    assert_true(file_rename("b", "a"));
    const FileStamp replaced = file_stamp("a");
    assert_false(file_stamp_equal(first, replaced));
    scratch_write("a", "three");
    assert_false(file_stamp_equal(replaced, file_stamp("a")));
    assert_true(file_remove("a"));
    assert_false(path_is_taken("a"));
}

static void note_name(void *list, const char *name)
{
    text_append(list, LIST_SIZE, name);
}

static void a_folder_is_listed_in_order_without_hidden_names(void **state)
{
    (void)state;
    char list[LIST_SIZE] = "";
    scratch_write("b", "");
    scratch_write(".hidden", "");
    scratch_write("C", "");
    assert_true(folder_make("a") && folder_make("a"));
    assert_true(folder_list(".", note_name, list));
    assert_string_equal(list, "Cab");
    assert_false(folder_list("nowhere", note_name, list));
}

static void a_lock_has_one_holder_at_a_time(void **state)
{
    (void)state;
    FileLock first;
    FileLock second;
    assert_int_equal(file_lock_try(&first, "lock"), LOCK_TAKEN);
    assert_int_equal(file_lock_try(&second, "lock"), LOCK_BUSY);
    file_lock_release(&second);
    assert_int_equal(file_lock_try(&second, "lock"), LOCK_BUSY);
    file_lock_release(&first);
    assert_int_equal(file_lock_try(&second, "lock"), LOCK_TAKEN);
    file_lock_release(&second);
    assert_int_equal(file_lock_try(&first, "no/lock"), LOCK_FAILED);
}

static void a_lock_dies_with_its_process(void **state)
{
    (void)state;
    FileLock lock;
    const pid_t child = fork();
    if (child == 0) {
        file_lock_try(&lock, "lock");
        raise(SIGSTOP);
        _exit(0);
    }
    assert_int_equal(waitpid(child, NULL, WUNTRACED), child);
    const LockResult while_it_lived = file_lock_try(&lock, "lock");
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    assert_int_equal(while_it_lived, LOCK_BUSY);
    assert_int_equal(file_lock_try(&lock, "lock"), LOCK_TAKEN);
    file_lock_release(&lock);
}

static void answer_when_asked(void *context)
{
    atomic_int *step = context;
    while (atomic_load(step) == 0)
        continue;
    atomic_store(step, 2);
}

static void a_job_runs_beside_its_caller(void **state)
{
    (void)state;
    atomic_int step = 0;
    BackgroundJob *job = job_start(answer_when_asked, &step);
    assert_false(job_is_done(job));
    atomic_store(&step, 1);
    while (!job_is_done(job))
        continue;
    assert_int_equal(atomic_load(&step), 2);
    job_finish(job);
}

static void the_data_folder_is_that_of_release_1_and_is_private(void **state)
{
    (void)state;
#ifdef __APPLE__
    skip();
#endif
    char folder[PATH_SIZE];
    struct stat status;
    setenv("HOME", "home", 1);
    setenv("XDG_DATA_HOME", "deep/data/", 1);
    assert_true(system_data_folder(folder));
    assert_string_equal(folder, "deep/data/floodwall/");
    assert_true(stat(folder, &status) == 0 && (status.st_mode & 0777) == 0700);
    unsetenv("XDG_DATA_HOME");
    assert_true(system_data_folder(folder));
    assert_string_equal(folder, "home/.local/share/floodwall/");
    scratch_write("file", "");
    setenv("HOME", "file", 1);
    assert_false(system_data_folder(folder));
}

/* The signal that ends a process which hangs up on itself, or 0 if it lives. */
static int end_by_hang_up(bool under_nohup)
{
    int status = 0;
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGHUP, under_nohup ? SIG_IGN : SIG_DFL);
        signals_unify_stop();
        raise(SIGHUP);
        _exit(0);
    }
    waitpid(child, &status, 0);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

static void a_hang_up_counts_as_kill_except_under_nohup(void **state)
{
    (void)state;
    assert_int_equal(end_by_hang_up(false), SIGTERM);
    assert_int_equal(end_by_hang_up(true), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_stamp_tells_the_kind_and_changes_with_the_file),
        scratch_test(a_folder_is_listed_in_order_without_hidden_names),
        scratch_test(a_lock_has_one_holder_at_a_time),
        scratch_test(a_lock_dies_with_its_process),
        cmocka_unit_test(a_job_runs_beside_its_caller),
        scratch_test(the_data_folder_is_that_of_release_1_and_is_private),
        cmocka_unit_test(a_hang_up_counts_as_kill_except_under_nohup),
    };
    return cmocka_run_group_tests_name("the operating system", tests, NULL, NULL);
}
