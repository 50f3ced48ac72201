/* Clocks, dates and time zones. Every moment fits in 32 bits. */
#include "show.h"

#include <stdlib.h>
#include <sys/time.h>
#include <sys/times.h>
#include <time.h>
#include <unistd.h>

static char out[512];

static void show_date(const struct tm *d) {
    printf("%d-%d-%d %d:%d:%d weekday %d day %d summer %d east %ld %s\n", d->tm_year, d->tm_mon, d->tm_mday, d->tm_hour,
           d->tm_min, d->tm_sec, d->tm_wday, d->tm_yday, d->tm_isdst, d->tm_gmtoff, d->tm_zone ? d->tm_zone : "");
}

static time_t any_moment(void) { return (time_t)below(24000) * 86400 + (time_t)below(86400); }

static void universal(void) {
    static const time_t edges[] = {0, -1, 951782400, 951868799, 2147483647, -2147483647 - 1};
    struct tm date;
    EACH(e, edges) show_date(gmtime(&edges[e])), SHOW_TEXT(asctime(gmtime(&edges[e]))), SHOW_REAL(difftime(edges[e], edges[4]));
    for (int i = 0; i < 100 * SCALE; i++) {
        time_t moment = any_moment() / (i % 2 ? 2 : -2);
        show_date(gmtime_r(&moment, &date));
        date.tm_mon += (int)below(60) - 30, date.tm_mday += (int)below(999) - 500, date.tm_min -= (int)below(9999);
        SHOW(timegm(&date)), show_date(&date);
    }
    /* The weeks around each new year are the hard ones. */
    for (int year = 99; year < 128; year++) {
        for (int day = -3; day < 5; day++) {
            date = (struct tm){.tm_year = year, .tm_mday = day};
            timegm(&date), strftime(out, sizeof out, "%F %a %G %g %V %U %W %u %w %j", &date), puts(out);
        }
    }
    date.tm_year = 9000, date.tm_mon = 12;
    SHOW_TEXT(asctime(&date)), SHOW(asctime_r(&date, out) == NULL);
}

static void zones(void) {
    static const char *const names[] = {"", "UTC0", "JST-9", "<+0545>-5:45", "CET-1CEST,M3.5.0,M10.5.0/3", "XST8XDT,M3.2.0,M11.1.0",
                                        "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0", "AAA3BBB,J60/-1:30,300/26", "Nowhere"};
    EACH(n, names) {
        setenv("TZ", names[n], 1), tzset();
        printf("%s\t%s %s %ld %d\n", names[n], tzname[0], daylight ? tzname[1] : "", timezone, daylight);
        for (int i = 0; i < 30 * SCALE; i++) {
            time_t moment = any_moment();
            struct tm date;
            show_date(localtime_r(&moment, &date)), SHOW_TEXT(ctime_r(&moment, out));
            strftime(out, sizeof out, "%z %Z %s", &date), puts(out);
            date.tm_mday += 100, date.tm_hour = 12, date.tm_isdst = (int)below(3) - 1;
            SHOW(mktime(&date)), show_date(&date);
        }
        /* Every change of a leap year, to the second. */
        for (time_t day = 1704067200; daylight && day < 1735689600; day += 86400) {
            time_t before = day, after = day + 86400;
            int summer = localtime(&before)->tm_isdst;
            if (localtime(&after)->tm_isdst == summer) continue;
            while (after - before > 1) {
                time_t middle = before + (after - before) / 2;
                *(localtime(&middle)->tm_isdst == summer ? &before : &after) = middle;
            }
            SHOW_TEXT(ctime(&before)), SHOW_TEXT(ctime(&after)), SHOW(timelocal(localtime(&after)));
        }
    }
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1), tzset();
    struct tm skipped = {.tm_year = 124, .tm_mon = 2, .tm_mday = 31, .tm_hour = 2, .tm_min = 30, .tm_isdst = -1};
    SHOW(mktime(&skipped)), show_date(&skipped);
}

static void writing(void) {
    static const char *const styles[] = {"", "_", "-", "0", "^", "#", "1", "12", "_5", "-5", "012"};
    struct tm dates[] = {*localtime(&(time_t){1704423845}), *localtime(&(time_t){1000000000}), {.tm_year = -1895, .tm_hour = 12}};
    EACH(d, dates) {
        for (const char *letter = "aAbBcCdDeFgGhHIjklmMnpPrRStTuUVwWxXyYZ%Q"; *letter; letter++) {
            EACH(s, styles) {
                char format[16];
                sprintf(format, "%%%s%c", styles[s], *letter);
                REAL(strftime)(out, sizeof out, format, &dates[d]), show_text(format, out);
            }
        }
    }
    REAL(strftime)(out, sizeof out, "%Ey %Od %Ec %-z %_z %", dates), puts(out);
    for (size_t size = 0; size < 7; size++) SHOW(strftime(out, size, "%Y.", dates));
}

static void reading(void) {
    static const char *const formats[] = {"%c", "%F %T", "%D %r", "%Y%m%d%H%M%S", "%A, %d %B %Y", "%C%y %j", "%Y %U %w", "%Y %W %u",
                                          "%b%e%n%R", "%I %p", "%z %Z", "%s", "%Y %j", "%G %V %g %%", "%x %X", "%y", "%C", "%Om"};
    static const char *const odd[][2] = {{"13", "%m"}, {"", "%d"}, {"  7x", "%d"}, {"sept", "%b"}, {"MONDAYS", "%a"}, {"61", "%S"},
                                         {"-05:30", "%z"}, {"Z", "%z"}, {"+1", "%z"}, {"+0160", "%z"}, {"1", "%"}, {"a", "b"}, {"45", "%d"}};
    EACH(f, formats) {
        for (int i = 0; i < 5 * SCALE; i++) {
            struct tm date = {0};
            strftime(out, sizeof out, formats[f], localtime(&(time_t){any_moment()}));
            printf("%s|%s\t", formats[f], out), show_text("", strptime(out, formats[f], &date)), show_date(&date);
        }
    }
    EACH(o, odd) {
        struct tm date = {0};
        show_text(odd[o][0], strptime(odd[o][0], odd[o][1], &date)), show_date(&date);
    }
}

static void clocks(void) {
    struct timespec start, end;
    struct timeval before, after, span;
    struct tms used;
    SHOW(timespec_get(&start, TIME_UTC)), SHOW(timespec_get(&start, 0)), SHOW(gettimeofday(&before, NULL));
    clock_t ticks = times(&used);
    SHOW(usleep(10000)), SHOW(nanosleep(&(struct timespec){0, 10000000}, NULL)), SHOW(sleep(0));
    SHOW(nanosleep(&(struct timespec){0, 1000000000}, NULL)), SHOW(nanosleep(&(struct timespec){-1, 0}, NULL));
    gettimeofday(&after, NULL);
    timersub(&after, &before, &span);
    SHOW(timercmp(&span, &((struct timeval){0, 20000}), >=)), SHOW(times(&used) - ticks >= 1);
    timeradd(&before, &span, &span);
    SHOW(timercmp(&span, &after, ==));
    clock_gettime(CLOCK_MONOTONIC, &start);
    if ((start.tv_nsec += 5000000) >= 1000000000) start.tv_sec++, start.tv_nsec -= 1000000000;
    SHOW(clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &start, NULL)), SHOW(clock_nanosleep(99, 0, &start, NULL));
    clock_gettime(CLOCK_MONOTONIC, &end);
    SHOW(end.tv_sec > start.tv_sec || end.tv_nsec >= start.tv_nsec), SHOW(clock_getres(CLOCK_REALTIME, &end)), SHOW(clock_getres(99, &end));
}

int main(void) {
    universal();
    zones();
    writing();
    reading();
    clocks();
}
