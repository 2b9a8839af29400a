/* windows.h takes many common words, so only the .c files in this folder include it. */
#ifndef FLOWFIELD_PORT_WINDOWS_API_H
#define FLOWFIELD_PORT_WINDOWS_API_H

#ifdef _WIN32
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#ifndef NOGDI
#define NOGDI
#endif
#ifndef NOUSER
#define NOUSER
#endif
#include <process.h>
#include <windows.h>
#endif

#endif
