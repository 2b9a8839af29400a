#include "os/system.h"

#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "base/text_values.h"
#include "os/file.h"

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

int64_t clock_calendar_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

int system_processor_count(void)
{
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (int)count : 1;
}

bool system_is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) == 1;
}

bool system_path_variable(const char *name, char path[PATH_SIZE])
{
    const char *value = getenv(name);
    return value && text_copy(path, PATH_SIZE, value);
}

bool system_home_folder(char folder[PATH_SIZE])
{
    return system_path_variable("HOME", folder);
}

#ifdef __APPLE__

static bool program_path(char path[PATH_SIZE])
{
    uint32_t size = PATH_SIZE;
    return _NSGetExecutablePath(path, &size) == 0 && path_resolve(path, path);
}

/* As Cocoa finds it: by the account, whatever $HOME says. */
static bool data_root(char root[PATH_SIZE])
{
    const char *home = getenv("CFFIXED_USER_HOME");
    const struct passwd *account = home ? NULL : getpwuid(getuid());
    if (!home)
        home = account ? account->pw_dir : getenv("HOME");
    return home && path_join(root, home, "Library/Application Support");
}

#else

static bool program_path(char path[PATH_SIZE])
{
    static const char *const LINKS[] = {"/proc/self/exe", "/proc/curproc/file",
                                        "/proc/curproc/exe"};
    for (size_t i = 0; i < sizeof LINKS / sizeof LINKS[0]; i++) {
        const ssize_t length = readlink(LINKS[i], path, PATH_SIZE);
        if (length > 0 && length < PATH_SIZE) {
            path[length] = '\0';
            return true;
        }
    }
    return false;
}

/* By the XDG base directory specification, in which an empty variable counts as unset. */
static bool data_root(char root[PATH_SIZE])
{
    const char *given = getenv("XDG_DATA_HOME");
    if (given && *given)
        return path_join(root, given, "");
    const char *home = getenv("HOME");
    return home && *home && path_join(root, home, ".local/share");
}

#endif

bool system_program_folder(char folder[PATH_SIZE])
{
    return program_path(folder) && path_beside(folder, folder, "");
}

bool system_data_folder(char folder[PATH_SIZE])
{
    if (!data_root(folder) || !path_join(folder, folder, "floodwall/"))
        return false;
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        const bool there = mkdir(folder, 0700) == 0 || errno == EEXIST;
        *slash = '/';
        if (!there)
            return false;
    }
    return true;
}
