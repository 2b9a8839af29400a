#include "os/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text_values.h"

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void path_stem(char *stem, size_t size, const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    if (dot && dot != name && (size_t)(dot - name) < size)
        size = (size_t)(dot - name) + 1;
    text_copy(stem, size, name);
}

bool path_has_extension(const char *path, const char *extension)
{
    return text_equal(strrchr(path_name(path), '.'), extension);
}

bool path_names_picture(const char *path)
{
    static const char *const EXTENSIONS[] = {".bmp", ".png",  ".jpg", ".jpeg",
                                             ".gif", ".webp", ".tif", ".tiff"};
    for (size_t i = 0; i < sizeof EXTENSIONS / sizeof EXTENSIONS[0]; i++)
        if (path_has_extension(path, EXTENSIONS[i]))
            return true;
    return false;
}

/* By way of a copy, so that `path` may be one of the parts. */
static bool put_together(char path[PATH_SIZE], const char *head, size_t head_size,
                         const char *between, const char *tail)
{
    char whole[PATH_SIZE];
    const int length =
        snprintf(whole, sizeof whole, "%.*s%s%s", (int)head_size, head, between, tail);
    return length >= 0 && length < PATH_SIZE && text_copy(path, PATH_SIZE, whole);
}

bool path_join(char joined[PATH_SIZE], const char *folder, const char *name)
{
    const size_t size = strlen(folder);
    return put_together(joined, folder, size, size && folder[size - 1] != '/' ? "/" : "", name);
}

bool path_beside(char path[PATH_SIZE], const char *file, const char *name)
{
    return put_together(path, file, name[0] == '/' ? 0 : (size_t)(path_name(file) - file), "",
                        name);
}

/* The absolute form, ending in a slash, of the folder that holds `file`. */
static bool real_folder(char folder[PATH_SIZE], const char *file)
{
    char *real = path_beside(folder, file, ".") ? realpath(folder, NULL) : NULL;
    const bool found = real && path_join(folder, real, "");
    free(real);
    return found;
}

bool path_from(char name[PATH_SIZE], const char *file, const char *path)
{
    char home[PATH_SIZE];
    char target[PATH_SIZE];
    if (!real_folder(home, file) || !real_folder(target, path))
        return text_copy(name, PATH_SIZE, path);
    const size_t shared = strncmp(target, home, strlen(home)) == 0 ? strlen(home) : 0;
    return path_join(name, target + shared, path_name(path));
}

bool path_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    if (stat(a, &first) == 0 && stat(b, &second) == 0)
        return S_ISREG(first.st_mode) && first.st_dev == second.st_dev &&
               first.st_ino == second.st_ino;
    char folders[2][PATH_SIZE];
    return strcmp(path_name(a), path_name(b)) == 0 && real_folder(folders[0], a) &&
           real_folder(folders[1], b) && strcmp(folders[0], folders[1]) == 0;
}

bool path_is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}
