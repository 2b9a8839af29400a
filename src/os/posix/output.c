#include "os/output.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/path.h"

static FILE *stream_of(int descriptor)
{
    FILE *file = descriptor >= 0 ? fdopen(descriptor, "wb") : NULL;
    if (!file && descriptor >= 0) {
        const int error = errno;
        close(descriptor);
        errno = error;
    }
    return file;
}

FILE *output_create(const char *path)
{
    return stream_of(open(path, O_WRONLY | O_CREAT | O_EXCL, 0666));
}

FILE *output_open_in_place(const char *path)
{
    return stream_of(output_is_standard(path) ? dup(STDOUT_FILENO) : open(path, O_WRONLY));
}

bool output_is_standard(const char *path)
{
    struct stat status;
    struct stat output;
    return stat(path, &status) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
           output.st_dev == status.st_dev && output.st_ino == status.st_ino;
}

bool output_is_pipe(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
}

bool output_is_writable(const char *path)
{
    return access(path, W_OK) == 0;
}

void output_copy_permissions(const char *from, FILE *to)
{
    struct stat status;
    if (stat(from, &status) == 0)
        fchmod(fileno(to), status.st_mode & 0777);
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

void output_sync_folder(const char *file)
{
    char folder[PATH_SIZE];
    const int descriptor = path_beside(folder, file, ".") ? open(folder, O_RDONLY) : -1;
    if (descriptor >= 0) {
        flush_to_disk(descriptor);
        close(descriptor);
    }
}

bool output_sync(FILE *file)
{
    return flush_to_disk(fileno(file));
}

long output_process_id(void)
{
    return (long)getpid();
}
