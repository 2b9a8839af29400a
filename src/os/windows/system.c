#include "os/system.h"

#include "os/file.h"
#include "os/windows/win32.h"

double clock_seconds(void)
{
    LARGE_INTEGER count;
    LARGE_INTEGER per_second;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&per_second);
    return (double)count.QuadPart / (double)per_second.QuadPart;
}

int64_t clock_calendar_nanoseconds(void)
{
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return win32_nanoseconds(now);
}

int system_processor_count(void)
{
    SYSTEM_INFO about;
    GetSystemInfo(&about);
    return about.dwNumberOfProcessors > 1 ? (int)about.dwNumberOfProcessors : 1;
}

/* Not _isatty, which takes NUL for one. */
bool system_is_terminal(FILE *stream)
{
    DWORD mode;
    return GetConsoleMode(win32_handle(stream), &mode);
}

bool system_path_variable(const char *name, char path[PATH_SIZE])
{
    wchar_t wide_name[PATH_SIZE];
    wchar_t value[PATH_SIZE];
    return win32_widen(wide_name, name) &&
           win32_narrow_path(path, value, GetEnvironmentVariableW(wide_name, value, PATH_SIZE));
}

bool system_home_folder(char folder[PATH_SIZE])
{
    return system_path_variable("USERPROFILE", folder);
}

bool system_program_folder(char folder[PATH_SIZE])
{
    wchar_t program[PATH_SIZE];
    return win32_narrow_path(folder, program, GetModuleFileNameW(NULL, program, PATH_SIZE)) &&
           path_resolve(folder, folder) && path_beside(folder, folder, "");
}

bool system_data_folder(char folder[PATH_SIZE])
{
    return system_path_variable("APPDATA", folder) && path_join(folder, folder, "floodwall") &&
           folder_make(folder) && path_join(folder, folder, "");
}
