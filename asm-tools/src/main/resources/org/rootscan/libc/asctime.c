/* A date as a line of text.
 *
 * Defines: asctime asctime_r ctime ctime_r */
#include <errno.h>
#include <rootscan/calendar.h>
#include <stdio.h>

/* What a caller's buffer holds, and what a line needs if every number is as long as an int can be. */
enum { USUAL_SIZE = 26, LARGEST_SIZE = 70 };

static char shared[LARGEST_SIZE];

static char *written(const struct tm *date, char *buffer, int size) {
    if (!date) {
        errno = EINVAL;
        return NULL;
    }
    const char *day = (unsigned)date->tm_wday < 7 ? rs_day_names[date->tm_wday] : "???";
    const char *month = (unsigned)date->tm_mon < 12 ? rs_month_names[date->tm_mon] : "???";
    int length = snprintf(buffer, (size_t)size, "%.3s %.3s%3d %.2d:%.2d:%.2d %lld\n", day, month, date->tm_mday,
                          date->tm_hour, date->tm_min, date->tm_sec, date->tm_year + 1900LL);
    if (length < size) return buffer;
    errno = EOVERFLOW;
    return NULL;
}

char *asctime(const struct tm *date) { return written(date, shared, LARGEST_SIZE); }
char *asctime_r(const struct tm *date, char *buffer) { return written(date, buffer, USUAL_SIZE); }
char *ctime(const time_t *moment) { return written(localtime(moment), shared, LARGEST_SIZE); }

char *ctime_r(const time_t *moment, char *buffer) {
    struct tm date;
    return written(rs_local_date(*moment, &date), buffer, USUAL_SIZE);
}
