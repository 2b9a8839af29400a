#include "os/signals.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <unistd.h>

static const int STOP_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
enum { STOP_SIGNAL_COUNT = sizeof STOP_SIGNALS / sizeof STOP_SIGNALS[0] };

static bool hang_up_is_ignored(void)
{
    struct sigaction action;
    return sigaction(SIGHUP, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void signals_hold_stop(void)
{
    sigset_t held;
    sigemptyset(&held);
    for (int i = 0; i < STOP_SIGNAL_COUNT; i++)
        sigaddset(&held, STOP_SIGNALS[i]);
    if (hang_up_is_ignored())
        sigdelset(&held, SIGHUP);
    sigprocmask(SIG_BLOCK, &held, NULL);
}

int signals_pending_stop(void)
{
    sigset_t pending;
    sigpending(&pending);
    for (int i = 0; i < STOP_SIGNAL_COUNT; i++)
        if (sigismember(&pending, STOP_SIGNALS[i]) == 1)
            return STOP_SIGNALS[i];
    return 0;
}

static void ask_to_terminate(int number)
{
    (void)number;
    kill(getpid(), SIGTERM);
}

void signals_unify_stop(void)
{
    signal(SIGINT, SIG_DFL);
    signal(SIGPIPE, SIG_IGN);
    struct sigaction action = {.sa_handler = ask_to_terminate, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    if (!hang_up_is_ignored())
        sigaction(SIGHUP, &action, NULL);
}

void signals_ignore_file_limit(void)
{
    signal(SIGXFSZ, SIG_IGN);
}
