#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text_values.h"
#include "os/file.h"

static FileStamp stamp_of(const struct stat *status)
{
#ifdef __APPLE__
    const struct timespec modified = status->st_mtimespec;
#else
    const struct timespec modified = status->st_mtim;
#endif
    return (FileStamp){.kind = S_ISREG(status->st_mode)   ? PATH_REGULAR
                               : S_ISDIR(status->st_mode) ? PATH_FOLDER
                                                          : PATH_STREAM,
                       .volume = (uint64_t)status->st_dev,
                       .index = (uint64_t)status->st_ino,
                       .size = (uint64_t)status->st_size,
                       /* Unsigned, so that a date centuries away wraps round. */
                       .modified = (int64_t)((uint64_t)modified.tv_sec * 1000000000U +
                                             (uint64_t)modified.tv_nsec)};
}

FileStamp file_stamp(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? stamp_of(&status) : (FileStamp){0};
}

FileStamp file_stamp_of_open(FILE *file)
{
    struct stat status;
    return fstat(fileno(file), &status) == 0 ? stamp_of(&status) : (FileStamp){0};
}

bool path_is_taken(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

bool path_names_collide(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

bool path_resolve(char resolved[PATH_SIZE], const char *path)
{
    char *real = realpath(path, NULL);
    const bool found = real && text_copy(resolved, PATH_SIZE, real);
    free(real);
    return found;
}

FILE *file_open(const char *path)
{
    return fopen(path, "rb");
}

FILE *file_temporary(void)
{
    return tmpfile();
}

bool file_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool file_remove(const char *path)
{
    return unlink(path) == 0;
}

bool folder_make(const char *path)
{
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool folder_list(const char *path, void (*visit)(void *context, const char *name), void *context)
{
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, by_name);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            visit(context, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return count >= 0;
}
