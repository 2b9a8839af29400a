#include "os/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text_values.h"
#include "os/file.h"

enum { DRAFT_NAMES = 100 }; /* tried in turn, as a killed program leaves its draft behind */

static bool refuse(const char *path, int error, Problem *problem)
{
    const bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
    return problem_set(problem, "%.700s: cannot write it: %s; %s", path, strerror(error),
                       full ? "free some space, or choose another place" : "choose another place");
}

static bool is_standard_output(const struct stat *status)
{
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == status->st_dev &&
           output.st_ino == status->st_ino;
}

static int open_draft(AtomicFile *save)
{
    for (int attempt = 0; attempt < DRAFT_NAMES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".floodwall-%ld-%d.tmp", (long)getpid(), attempt);
        if (!path_beside(save->draft, save->path, name)) {
            errno = ENAMETOOLONG;
            break;
        }
        const int descriptor = open(save->draft, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (descriptor >= 0)
            return descriptor;
        if (errno != EEXIST)
            break;
    }
    save->draft[0] = '\0';
    return -1;
}

/* Keeps the old file's permissions, and replaces what a link points to rather than the link. */
static int open_replacement(AtomicFile *save, const struct stat *old)
{
    if (access(save->path, W_OK) != 0 || !path_resolve(save->path, save->path))
        return -1;
    const int descriptor = open_draft(save);
    if (descriptor >= 0)
        fchmod(descriptor, old->st_mode & 0777);
    return descriptor;
}

static int open_destination(AtomicFile *save)
{
    struct stat status;
    if (stat(save->path, &status) != 0)
        return errno == ENOENT && *path_name(save->path) ? open_draft(save) : -1;
    if (is_standard_output(&status))
        return dup(STDOUT_FILENO);
    return S_ISREG(status.st_mode) ? open_replacement(save, &status) : open(save->path, O_WRONLY);
}

bool atomic_file_begin(AtomicFile *save, const char *path, Problem *problem)
{
    *save = (AtomicFile){0};
    if (!text_copy(save->path, sizeof save->path, path))
        return refuse(path, ENAMETOOLONG, problem);
    const int descriptor = open_destination(save);
    save->file = descriptor >= 0 ? fdopen(descriptor, "wb") : NULL;
    if (save->file)
        return true;
    const int error = errno;
    if (descriptor >= 0)
        close(descriptor);
    atomic_file_abandon(save);
    return refuse(path, error, problem);
}

/* On macOS fsync stops at the drive's cache. Some file systems there offer nothing more. */
static bool flush_to_disk(int descriptor)
{
#ifdef F_FULLFSYNC
    if (fcntl(descriptor, F_FULLFSYNC) == 0)
        return true;
#endif
    return fsync(descriptor) == 0 || errno == EINVAL;
}

/* Makes the renaming last through a power cut, on file systems that can. */
static void sync_folder(const char *file)
{
    char folder[PATH_SIZE];
    const int descriptor = path_beside(folder, file, ".") ? open(folder, O_RDONLY) : -1;
    if (descriptor >= 0) {
        flush_to_disk(descriptor);
        close(descriptor);
    }
}

bool atomic_file_finish(AtomicFile *save, Problem *problem)
{
    const bool drafted = save->draft[0] != '\0';
    int error = 0;
    if (fflush(save->file) != 0 || ferror(save->file))
        error = errno ? errno : EIO;
    else if (drafted && !flush_to_disk(fileno(save->file)))
        error = errno;
    if (fclose(save->file) != 0 && !error)
        error = errno;
    save->file = NULL;
    if (!error && drafted && rename(save->draft, save->path) != 0)
        error = errno;
    if (error) {
        atomic_file_abandon(save);
        return refuse(save->path, error, problem);
    }
    if (drafted)
        sync_folder(save->path);
    return true;
}

void atomic_file_abandon(AtomicFile *save)
{
    if (save->file)
        fclose(save->file);
    if (save->draft[0])
        unlink(save->draft);
    save->file = NULL;
}

bool atomic_file_check(const char *path, Problem *problem)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true; /* opening and closing a pipe would send its reader away */
    AtomicFile save;
    if (!atomic_file_begin(&save, path, problem))
        return false;
    atomic_file_abandon(&save);
    return true;
}
