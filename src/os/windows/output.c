#include "os/output.h"

#include <errno.h>
#include <stdlib.h>

#include "os/file.h"
#include "os/windows/win32.h"

FILE *output_create(const char *path)
{
    HANDLE handle = win32_open(path, GENERIC_WRITE | WRITE_DAC, SHARE_ALL, CREATE_NEW, 0);
    if (!handle && errno == EACCES) /* a share may allow writing, and no say in permissions */
        handle = win32_open(path, GENERIC_WRITE, SHARE_ALL, CREATE_NEW, 0);
    return win32_stream(handle, "wb");
}

FILE *output_open_in_place(const char *path)
{
    HANDLE handle = NULL;
    if (!output_is_standard(path))
        handle = win32_open(path, GENERIC_WRITE, SHARE_ALL, OPEN_EXISTING, 0);
    else if (!DuplicateHandle(GetCurrentProcess(), win32_handle(stdout), GetCurrentProcess(),
                              &handle, 0, FALSE, DUPLICATE_SAME_ACCESS))
        win32_fail();
    return win32_stream(handle, "wb");
}

bool output_is_standard(const char *path)
{
    const FileStamp stamp = file_stamp(path);
    return stamp.kind == PATH_REGULAR && file_stamp_equal(stamp, file_stamp_of_open(stdout));
}

bool output_is_pipe(const char *path)
{
    const wchar_t prefix[] = L"\\\\.\\pipe\\";
    wchar_t wide[PATH_SIZE];
    return win32_widen_path(wide, path) && _wcsnicmp(wide, prefix, wcslen(prefix)) == 0;
}

bool output_is_writable(const char *path)
{
    wchar_t wide[PATH_SIZE];
    if (!win32_widen_path(wide, path))
        return false;
    /* Even an administrator cannot rename over such a file. */
    if (GetFileAttributesW(wide) & FILE_ATTRIBUTE_READONLY) {
        errno = EACCES;
        return false;
    }
    HANDLE handle = win32_open(path, GENERIC_WRITE, SHARE_ALL, OPEN_EXISTING, 0);
    return handle && CloseHandle(handle);
}

void output_copy_permissions(const char *from, FILE *to)
{
    wchar_t wide[PATH_SIZE];
    DWORD size = 0;
    if (win32_widen_path(wide, from))
        GetFileSecurityW(wide, DACL_SECURITY_INFORMATION, NULL, 0, &size);
    void *permissions = size > 0 ? malloc(size) : NULL;
    if (permissions && GetFileSecurityW(wide, DACL_SECURITY_INFORMATION, permissions, size, &size))
        SetKernelObjectSecurity(win32_handle(to), DACL_SECURITY_INFORMATION, permissions);
    free(permissions);
}

void output_sync_folder(const char *file)
{
    (void)file; /* file_rename writes through */
}

bool output_sync(FILE *file)
{
    return FlushFileBuffers(win32_handle(file)) || GetLastError() == ERROR_INVALID_FUNCTION ||
           win32_fail();
}

long output_process_id(void)
{
    return (long)GetCurrentProcessId();
}
