/* Clocks, and what the program knows of the machine that it runs on. */
#ifndef OS_SYSTEM_H
#define OS_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "os/path.h"

/* From any fixed moment. It never goes back. */
double clock_seconds(void);

/* Since 1970, by the calendar. */
int64_t clock_calendar_nanoseconds(void);

/* At least 1. */
int system_processor_count(void);

bool system_is_terminal(FILE *stream);

/* The path in an environment variable. False if it is unset or too long. */
bool system_path_variable(const char *name, char path[PATH_SIZE]);

bool system_home_folder(char folder[PATH_SIZE]);

/* The folder that holds the running program, ending in a slash. */
bool system_program_folder(char folder[PATH_SIZE]);

/* The folder for the player's own files, ending in a slash. Makes it if need be. */
bool system_data_folder(char folder[PATH_SIZE]);

#endif
