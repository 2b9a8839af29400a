#include "scratch.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "os/path.h"

typedef struct {
    char before[PATH_SIZE];
    char folder[PATH_SIZE];
} Scratch;

int scratch_enter(void **state)
{
    const char *parent = getenv("TMPDIR");
    Scratch *scratch = malloc(sizeof *scratch);
    *state = scratch;
    if (!scratch || !getcwd(scratch->before, PATH_SIZE) ||
        !path_join(scratch->folder, parent ? parent : "/tmp", "floodwall-XXXXXX"))
        return -1;
    return mkdtemp(scratch->folder) ? chdir(scratch->folder) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

int scratch_leave(void **state)
{
    Scratch *scratch = *state;
    const int failed =
        chdir(scratch->before) || nftw(scratch->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(scratch);
    return -failed;
}

void scratch_write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void scratch_write(const char *path, const char *text)
{
    scratch_write_bytes(path, text, strlen(text));
}

char *scratch_read(const char *path, size_t *size)
{
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    const size_t length = (size_t)status.st_size;
    FILE *file = fopen(path, "rb");
    char *bytes = calloc(length + 1, 1);
    assert_int_equal(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size)
        *size = length;
    return bytes;
}

int scratch_count(void)
{
    DIR *folder = opendir(".");
    int count = -2; /* for . and .. */
    assert_non_null(folder);
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

void assert_file_holds(const char *path, const char *text)
{
    char *held = scratch_read(path, NULL);
    assert_string_equal(held, text);
    free(held);
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("\"%s\" is not in \"%s\"", part, text);
}
