/* An output must not replace a file that the same run reads or writes. */
#ifndef CLI_CLASHES_H
#define CLI_CLASHES_H

#include "cli/options.h"
#include "load/assets.h"

/* Among the files that the command line names. False for bad usage. */
bool clashes_check(const Options *options, Problem *problem);

/* For the files that those name in turn, such as a level's picture: has loading refuse them. */
void clashes_guard(Assets *assets, const Options *options);

#endif
