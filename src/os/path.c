#include "os/path.h"

#include <string.h>

#include "base/text_values.h"

#ifdef _WIN32
enum { WINDOWS_PATHS = true };
#else
enum { WINDOWS_PATHS = false };
#endif

static bool is_slash(char letter)
{
    return letter == '/' || (WINDOWS_PATHS && letter == '\\');
}

static bool has_drive(const char *path)
{
    return WINDOWS_PATHS && text_upper(path[0]) >= 'A' && text_upper(path[0]) <= 'Z' &&
           path[1] == ':';
}

const char *path_name(const char *path)
{
    const char *name = has_drive(path) ? path + 2 : path;
    for (const char *at = name; *at; at++)
        if (is_slash(*at))
            name = at + 1;
    return name;
}

bool path_has_folder(const char *path)
{
    return path_name(path) != path;
}

bool path_is_absolute(const char *path)
{
    return is_slash(path[0]) || has_drive(path);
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
    return put_together(joined, folder, size, size && !is_slash(folder[size - 1]) ? "/" : "", name);
}

bool path_beside(char path[PATH_SIZE], const char *file, const char *name)
{
    return put_together(path, file, path_is_absolute(name) ? 0 : (size_t)(path_name(file) - file),
                        "", name);
}
