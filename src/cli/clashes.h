/* An output must not replace a file that the same run reads or writes. */
#ifndef CLI_CLASHES_H
#define CLI_CLASHES_H

#include "cli/options.h"

/* Among the files that the command line names. False for bad usage. */
bool clashes_check(const Options *options, Problem *problem);

/* For a file that one of those names in turn, such as a level's picture. `input` may be NULL. */
bool clashes_check_input(const Options *options, const char *input, Problem *problem);

#endif
