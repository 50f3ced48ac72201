/* The texts of the signals, by the numbers that Linux gives them. They are glibc's.
 *
 * Defines: strsignal */
#include <stdio.h>
#include <string.h>

enum { FIRST_REAL_TIME = 34, LAST_REAL_TIME = 64 };

static const char *const texts[] = {
    [1] = "Hangup",
    [2] = "Interrupt",
    [3] = "Quit",
    [4] = "Illegal instruction",
    [5] = "Trace/breakpoint trap",
    [6] = "Aborted",
    [7] = "Bus error",
    [8] = "Floating point exception",
    [9] = "Killed",
    [10] = "User defined signal 1",
    [11] = "Segmentation fault",
    [12] = "User defined signal 2",
    [13] = "Broken pipe",
    [14] = "Alarm clock",
    [15] = "Terminated",
    [16] = "Stack fault",
    [17] = "Child exited",
    [18] = "Continued",
    [19] = "Stopped (signal)",
    [20] = "Stopped",
    [21] = "Stopped (tty input)",
    [22] = "Stopped (tty output)",
    [23] = "Urgent I/O condition",
    [24] = "CPU time limit exceeded",
    [25] = "File size limit exceeded",
    [26] = "Virtual timer expired",
    [27] = "Profiling timer expired",
    [28] = "Window changed",
    [29] = "I/O possible",
    [30] = "Power failure",
    [31] = "Bad system call",
};

char *strsignal(int number) {
    static char buffer[32];
    if (number > 0 && (size_t)number < sizeof texts / sizeof *texts) return (char *)texts[number];
    if (number >= FIRST_REAL_TIME && number <= LAST_REAL_TIME) {
        sprintf(buffer, "Real-time signal %d", number - FIRST_REAL_TIME);
    } else {
        sprintf(buffer, "Unknown signal %d", number);
    }
    return buffer;
}
