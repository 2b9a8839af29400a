#include "os/windows/win32.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <string.h>
#include <wchar.h>

#define LONG_PREFIX L"\\\\?\\"
#define LONG_SHARE_PREFIX L"\\\\?\\UNC\\"
#define DEVICE_PREFIX L"\\\\.\\"

/* CreateDirectory keeps room for a name of 8.3 characters. */
enum { SHORT_PATH_MAX = MAX_PATH - 12 };

static int errno_of(DWORD error)
{
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
        return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_PIPE_BUSY:
        return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_NOT_SAME_DEVICE:
        return EXDEV;
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER:
        return ENAMETOOLONG;
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_INVALID_PARAMETER:
        return EINVAL;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    default:
        return EIO;
    }
}

static bool fail_with(int error)
{
    errno = error;
    return false;
}

bool win32_fail(void)
{
    return fail_with(errno_of(GetLastError()));
}

bool win32_widen(wchar_t wide[PATH_SIZE], const char *text)
{
    return MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, wide, PATH_SIZE) > 0 ||
           win32_fail();
}

bool win32_narrow(char text[PATH_SIZE], const wchar_t *wide)
{
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, PATH_SIZE, NULL, NULL) > 0 ||
           win32_fail();
}

static bool starts_with(const wchar_t *text, const wchar_t *prefix)
{
    return wcsncmp(text, prefix, wcslen(prefix)) == 0;
}

bool win32_widen_path(wchar_t wide[PATH_SIZE], const char *path)
{
    wchar_t given[PATH_SIZE];
    if (!*path)
        return fail_with(ENOENT);
    if (!win32_widen(given, path))
        return false;
    const DWORD length = GetFullPathNameW(given, PATH_SIZE, wide, NULL);
    if (length == 0)
        return win32_fail();
    if (length + wcslen(LONG_SHARE_PREFIX) >= PATH_SIZE)
        return fail_with(ENAMETOOLONG);
    if (length < SHORT_PATH_MAX || starts_with(wide, LONG_PREFIX) ||
        starts_with(wide, DEVICE_PREFIX))
        return true;
    const bool on_share = starts_with(wide, L"\\\\");
    const wchar_t *prefix = on_share ? LONG_SHARE_PREFIX : LONG_PREFIX;
    const wchar_t *rest = on_share ? wide + 2 : wide;
    wmemmove(wide + wcslen(prefix), rest, wcslen(rest) + 1);
    wmemcpy(wide, prefix, wcslen(prefix));
    return true;
}

bool win32_narrow_path(char path[PATH_SIZE], const wchar_t *wide, DWORD length)
{
    if (length == 0)
        return win32_fail();
    if (length >= PATH_SIZE)
        return fail_with(ENAMETOOLONG);
    /* A share keeps the prefix's last two characters, for its two slashes. */
    const bool on_share = starts_with(wide, LONG_SHARE_PREFIX);
    const size_t skipped = on_share                         ? wcslen(LONG_SHARE_PREFIX) - 2
                           : starts_with(wide, LONG_PREFIX) ? wcslen(LONG_PREFIX)
                                                            : 0;
    if (!win32_narrow(path, wide + skipped))
        return false;
    if (on_share)
        path[0] = '/';
    for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    return true;
}

bool win32_names_device(const char *path)
{
    wchar_t wide[PATH_SIZE];
    /* \\.\C:\ leads to a drive's files. */
    return win32_widen_path(wide, path) && starts_with(wide, DEVICE_PREFIX) &&
           !wcsstr(wide, L":\\");
}

HANDLE win32_open(const char *path, DWORD access, DWORD sharing, DWORD creation, DWORD flags)
{
    wchar_t wide[PATH_SIZE];
    if (!win32_widen_path(wide, path))
        return NULL;
    HANDLE handle = CreateFileW(wide, access, sharing, NULL, creation, flags, NULL);
    if (handle != INVALID_HANDLE_VALUE) /* NOLINT(performance-no-int-to-ptr) */
        return handle;
    win32_fail();
    const DWORD attributes = errno == EACCES ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY))
        errno = EISDIR;
    return NULL;
}

FILE *win32_stream(HANDLE handle, const char *mode)
{
    if (!handle)
        return NULL;
    const int descriptor = _open_osfhandle((intptr_t)handle, _O_BINARY);
    FILE *file = descriptor >= 0 ? _fdopen(descriptor, mode) : NULL;
    if (descriptor < 0)
        CloseHandle(handle);
    else if (!file)
        _close(descriptor);
    return file;
}

HANDLE win32_handle(FILE *file)
{
    return (HANDLE)_get_osfhandle(_fileno(file)); /* NOLINT(performance-no-int-to-ptr) */
}

int64_t win32_nanoseconds(FILETIME time)
{
    const uint64_t ticks = (uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime;
    const uint64_t ticks_before_1970 = 116444736000000000U;
    return (int64_t)((ticks - ticks_before_1970) * 100); /* a date centuries away wraps round */
}
