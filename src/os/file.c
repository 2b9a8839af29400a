/* What file.h promises that is the same on every system. */
#include "os/file.h"

#include <string.h>

#include "base/text_values.h"

static bool same_identity(FileStamp a, FileStamp b)
{
    return a.kind == b.kind && a.volume == b.volume && a.index == b.index;
}

bool file_stamp_equal(FileStamp a, FileStamp b)
{
    return same_identity(a, b) && a.size == b.size && a.modified == b.modified;
}

bool path_is_file(const char *path)
{
    const PathKind kind = file_stamp(path).kind;
    return kind == PATH_REGULAR || kind == PATH_STREAM;
}

bool path_is_folder(const char *path)
{
    return file_stamp(path).kind == PATH_FOLDER;
}

/* The absolute form, ending in a slash, of the folder that holds `file`. */
static bool real_folder(char folder[PATH_SIZE], const char *file)
{
    return path_beside(folder, file, ".") && path_resolve(folder, folder) &&
           path_join(folder, folder, "");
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
    const FileStamp first = file_stamp(a);
    const FileStamp second = file_stamp(b);
    if (first.kind != PATH_MISSING && second.kind != PATH_MISSING)
        return first.kind == PATH_REGULAR && same_identity(first, second);
    char folders[2][PATH_SIZE];
    return path_names_collide(path_name(a), path_name(b)) && real_folder(folders[0], a) &&
           real_folder(folders[1], b) && strcmp(folders[0], folders[1]) == 0;
}
