/* Where a program linked with -municode starts. It gives main what POSIX would: arguments in UTF-8,
 * and standard streams that pass bytes as they are. */
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>

#include "os/system.h"
#include "os/windows/win32.h"

int main(int argc, char **argv);
int wmain(int count, wchar_t **wide);

enum { STREAM_BUFFER_SIZE = 16384 };

static int narrow(char *text, int size, const wchar_t *wide)
{
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
}

/* One block: the pointers, a null one, and the text. */
static char **narrow_arguments(int count, wchar_t *const *wide)
{
    int size = 0;
    for (int i = 0; i < count; i++)
        size += narrow(NULL, 0, wide[i]);
    char **arguments = malloc(((size_t)count + 1) * sizeof *arguments + (size_t)size);
    if (!arguments)
        return NULL;
    char *text = (char *)(arguments + count + 1);
    for (int i = 0, used = 0; i < count; i++) {
        arguments[i] = text + used;
        used += narrow(arguments[i], size - used, wide[i]);
    }
    arguments[count] = NULL;
    return arguments;
}

/* Unbuffered, a console would get a character's bytes one at a time, and show each as a fault. */
static void prepare_output(FILE *stream)
{
    _setmode(_fileno(stream), _O_BINARY);
    if (system_is_terminal(stream))
        setvbuf(stream, NULL, _IOFBF, STREAM_BUFFER_SIZE);
}

int wmain(int count, wchar_t **wide)
{
    char **arguments = narrow_arguments(count, wide);
    if (!arguments) {
        fputs("floodwall: there is not enough memory to start\n", stderr);
        return EXIT_FAILURE;
    }
    _setmode(_fileno(stdin), _O_BINARY);
    prepare_output(stdout);
    prepare_output(stderr);
    const UINT code_page = GetConsoleOutputCP(); /* the console outlives the program */
    SetConsoleOutputCP(CP_UTF8);
    const int status = main(count, arguments);
    fflush(stdout);
    fflush(stderr);
    SetConsoleOutputCP(code_page);
    free(arguments);
    return status;
}
