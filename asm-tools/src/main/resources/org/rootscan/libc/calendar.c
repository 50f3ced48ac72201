/* The Gregorian calendar in UTC, with no leap seconds.
 *
 * Defines: gmtime gmtime_r timegm rs_days_to rs_utc_moment rs_date_of rs_as_time rs_day_names rs_month_names */
#include <errno.h>
#include <rootscan/calendar.h>

enum { DAYS_IN_400_YEARS = 146097, LEAP_DAYS_BEFORE_1970 = 477 };

const char *const rs_day_names[7] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
const char *const rs_month_names[12] = {"January", "February", "March",     "April",   "May",      "June",
                                        "July",    "August",   "September", "October", "November", "December"};

static int days_before(int month, int leap) {
    static const short days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    return days[month] + (leap && month > 1);
}

long long rs_days_to(long long year, long long month) {
    year += rs_floor_div(month, 12);
    long long leap_days = rs_floor_div(year - 1, 4) - rs_floor_div(year - 1, 100) + rs_floor_div(year - 1, 400);
    return (year - 1970) * 365 + leap_days - LEAP_DAYS_BEFORE_1970 + days_before(rs_floor_mod(month, 12), rs_is_leap(year));
}

long long rs_utc_moment(const struct tm *date) {
    long long days = rs_days_to(date->tm_year + 1900LL, date->tm_mon) + date->tm_mday - 1;
    return days * RS_DAY + date->tm_hour * 3600LL + date->tm_min * 60LL + date->tm_sec;
}

struct tm *rs_date_of(long long moment, long offset, const char *zone, struct tm *result) {
    /* The offset is added to what is left of the day, so that no moment overflows. */
    long long seconds = moment % RS_DAY + offset;
    long long days = moment / RS_DAY + rs_floor_div(seconds, RS_DAY);
    int second = rs_floor_mod(seconds, RS_DAY);

    /* Years of average length give a guess that is at most one out. */
    long long year = 1971 + rs_floor_div(days * 400, DAYS_IN_400_YEARS);
    while (rs_days_to(year, 0) > days) year--;
    if (year - 1900 != (int)(year - 1900)) {
        errno = EOVERFLOW;
        return NULL;
    }
    int day = (int)(days - rs_days_to(year, 0)), leap = rs_is_leap(year), month = 11;
    while (days_before(month, leap) > day) month--;
    *result = (struct tm){
        .tm_sec = second % 60,
        .tm_min = second / 60 % 60,
        .tm_hour = second / 3600,
        .tm_mday = day - days_before(month, leap) + 1,
        .tm_mon = month,
        .tm_year = (int)(year - 1900),
        .tm_wday = rs_weekday(days),
        .tm_yday = day,
        .tm_gmtoff = offset,
        .tm_zone = zone,
    };
    return result;
}

time_t rs_as_time(long long moment) {
    if ((time_t)moment == moment) return (time_t)moment;
    errno = EOVERFLOW;
    return -1;
}

struct tm *gmtime(const time_t *moment) {
    static struct tm result;
    return rs_date_of(*moment, 0, "GMT", &result);
}

struct tm *gmtime_r(const time_t *moment, struct tm *result) { return rs_date_of(*moment, 0, "GMT", result); }

time_t timegm(struct tm *date) {
    long long moment = rs_utc_moment(date);
    return rs_as_time(moment) == moment && rs_date_of(moment, 0, "GMT", date) ? (time_t)moment : -1;
}
