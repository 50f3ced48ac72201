/* Formatting to a new block, and to a descriptor.
 *
 * Defines: asprintf vasprintf dprintf vdprintf */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int formatted(char **text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    *text = length < 0 ? NULL : malloc((size_t)length + 1);
    return *text ? vsprintf(*text, format, arguments) : -1;
}

int vasprintf(char **text, const char *format, va_list arguments) { return formatted(text, format, arguments); }

int asprintf(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = formatted(text, format, arguments);
    va_end(arguments);
    return length;
}

int vdprintf(int descriptor, const char *format, va_list arguments) {
    char *text;
    int length = formatted(&text, format, arguments);
    for (int done = 0; done < length;) {
        ssize_t part = write(descriptor, text + done, (size_t)(length - done));
        if (part < 0) length = -1;
        done += (int)part;
    }
    free(text);
    return length;
}

int dprintf(int descriptor, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vdprintf(descriptor, format, arguments);
    va_end(arguments);
    return length;
}
