#include "app/store/numbered_path.h"

#include <stdio.h>
#include <string.h>

#include "os/file.h"

static bool number_path(char numbered[PATH_SIZE], const char *path, int number)
{
    if (number == 1)
        return snprintf(numbered, PATH_SIZE, "%s", path) < PATH_SIZE;
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    const char *extension = dot && dot != name ? dot : name + strlen(name);
    return snprintf(numbered, PATH_SIZE, "%.*s-%d%s", (int)(extension - path), path, number,
                    extension) < PATH_SIZE;
}

bool numbered_path_unused(char numbered[PATH_SIZE], const char *path, int first)
{
    for (int number = first; number_path(numbered, path, number); number++)
        if (!path_is_taken(numbered))
            return true;
    return false;
}
