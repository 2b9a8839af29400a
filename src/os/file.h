/* Files and folders. Paths are UTF-8. Each function that fails leaves the cause in errno. */
#ifndef OS_FILE_H
#define OS_FILE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "os/path.h"

/* A stream is a pipe, a socket or a device: to open or read it may wait for ever. */
typedef enum { PATH_MISSING, PATH_REGULAR, PATH_FOLDER, PATH_STREAM } PathKind;

/* All zero for a file that is missing. */
typedef struct {
    PathKind kind;
    uint64_t volume, index; /* together, the file's identity under any of its names */
    uint64_t size;          /* bytes */
    int64_t modified;       /* nanoseconds since 1970 */
} FileStamp;

/* Follows links. */
FileStamp file_stamp(const char *path);
FileStamp file_stamp_of_open(FILE *file);

/* False once the file has been written, replaced, made or removed. */
bool file_stamp_equal(FileStamp a, FileStamp b);

/* It exists and is no folder. */
bool path_is_file(const char *path);
bool path_is_folder(const char *path);

/* Anything has that name, even a link that leads nowhere. */
bool path_is_taken(const char *path);

/* Whether one folder could not hold both names: Windows ignores their case. */
bool path_names_collide(const char *a, const char *b);

/* Absolute, with no links, and with forward slashes. The file must exist. */
bool path_resolve(char resolved[PATH_SIZE], const char *path);

/* The reverse of path_beside: how `file` should name `path`. Relative if it lies in or below the
 * folder that holds `file`, so that the two can move together; otherwise absolute. */
bool path_from(char name[PATH_SIZE], const char *file, const char *path);

/* Whether writing a regular file at one would replace the other, which need not exist yet. */
bool path_same_file(const char *a, const char *b);

/* To read as bytes. Write with atomic_file.h. */
FILE *file_open(const char *path);

/* With no name, to write and read back. It is gone once it is closed. */
FILE *file_temporary(void);

/* Replaces whatever file is at `to`. */
bool file_rename(const char *from, const char *to);
bool file_remove(const char *path);

/* True too if it is already there. Its parent must exist. */
bool folder_make(const char *path);

/* Visits each name that does not begin with a dot, in the order of strcmp. */
bool folder_list(const char *path, void (*visit)(void *context, const char *name), void *context);

#endif
