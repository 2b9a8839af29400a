/* Windows calls a handler on a thread of its own. Ctrl-C counts as SIGINT; Ctrl-Break and the
 * closing of the console count as SIGTERM. */
#include "os/signals.h"

#include <signal.h>
#include <stdatomic.h>

#include "os/windows/win32.h"

/* NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): a handler has no context */
static atomic_int pending;

/* Once the console has gone, the process ends as soon as a handler returns. While the handler
 * waits, the program has some seconds to save its work and end by itself. */
static BOOL let_program_finish(DWORD event)
{
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

static BOOL WINAPI note_stop(DWORD event)
{
    atomic_store(&pending, event == CTRL_C_EVENT ? SIGINT : SIGTERM);
    return let_program_finish(event);
}

void signals_hold_stop(void)
{
    SetConsoleCtrlHandler(note_stop, TRUE);
}

int signals_pending_stop(void)
{
    return atomic_load(&pending);
}

static BOOL WINAPI ask_to_terminate(DWORD event)
{
    raise(SIGTERM);
    return let_program_finish(event);
}

void signals_unify_stop(void)
{
    SetConsoleCtrlHandler(NULL, FALSE); /* heeds Ctrl-C, whatever the parent chose */
    SetConsoleCtrlHandler(ask_to_terminate, TRUE);
}

void signals_ignore_file_limit(void)
{
    /* There is no such signal. */
}
