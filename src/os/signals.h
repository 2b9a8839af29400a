/* Requests to stop that come from outside: Ctrl-C, `kill` and a hang-up. Under nohup a hang-up
 * stays ignored. */
#ifndef OS_SIGNALS_H
#define OS_SIGNALS_H

/* From here on they wait to be asked for. Threads inherit this, so call it before making any. */
void signals_hold_stop(void);

/* The number of a held signal that has come, or 0. */
int signals_pending_stop(void);

/* For a window, whose back end turns Ctrl-C and `kill` into an event: makes Ctrl-C count even where
 * a script's & has left it ignored, and a hang-up count as `kill`. A broken pipe, such as the one
 * to the display, becomes an error. */
void signals_unify_stop(void);

/* A limit on file size becomes an error to report, like a full disk. */
void signals_ignore_file_limit(void);

#endif
