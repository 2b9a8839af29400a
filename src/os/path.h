/* File paths, as text. Each function that writes one returns false if it does not fit. On Windows a
 * backslash counts as a slash, and a path may begin with a drive. */
#ifndef OS_PATH_H
#define OS_PATH_H

#include <stdbool.h>
#include <stddef.h>

enum { PATH_SIZE = 4096 };

/* What follows the last slash. */
const char *path_name(const char *path);

/* It is more than a bare name. */
bool path_has_folder(const char *path);

/* It begins at a root or a drive, so no folder can be put before it. */
bool path_is_absolute(const char *path);

/* The name without its extension, cut to fit. */
void path_stem(char *stem, size_t size, const char *path);

/* Ignores case; `extension` includes the dot. */
bool path_has_extension(const char *path, const char *extension);

/* By its extension, whether or not the game can read that format. */
bool path_names_picture(const char *path);

bool path_join(char joined[PATH_SIZE], const char *folder, const char *name);

/* `name` as seen from the folder that holds `file`. An absolute name stays as it is. */
bool path_beside(char path[PATH_SIZE], const char *file, const char *name);

#endif
