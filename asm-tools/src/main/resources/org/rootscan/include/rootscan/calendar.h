/* What the library's own files share about dates. A moment is seconds since the start of 1970. */
#ifndef ROOTSCAN_CALENDAR_H
#define ROOTSCAN_CALENDAR_H

#include <time.h>

#define RS_DAY 86400

extern const char *const rs_day_names[7];
extern const char *const rs_month_names[12];

RS_INLINE int rs_is_leap(long long year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }

/* Division that rounds down, and what it leaves. The divisor is positive. */
RS_INLINE long long rs_floor_div(long long n, int by) { return n / by - (n % by < 0); }
RS_INLINE int rs_floor_mod(long long n, int by) { return (int)(n - rs_floor_div(n, by) * by); }

/* The first of January 1970 was a Thursday. */
RS_INLINE int rs_weekday(long long days) { return rs_floor_mod(days + 4, 7); }

/* The days from the start of 1970 to that of a month, which counts from 0 and may run into other years. */
long long rs_days_to(long long year, long long month);

/* The moment at which a clock in UTC shows this date. Its fields may be out of range. */
long long rs_utc_moment(const struct tm *date);

/* Fills in the date that a clock this far east shows, as standard time. Null if an int cannot hold the year. */
struct tm *rs_date_of(long long moment, long offset, const char *zone, struct tm *result);

/* The moment, or -1 with errno set if a time_t cannot hold it. */
time_t rs_as_time(long long moment);

/* localtime_r. Programs often define that themselves, by calling localtime. */
struct tm *rs_local_date(long long moment, struct tm *result);

#endif
