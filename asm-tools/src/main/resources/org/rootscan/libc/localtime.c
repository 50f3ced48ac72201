/* Local time, by a TZ in POSIX's form, such as CET-1CEST,M3.5.0,M10.5.0/3. There are no zone files, and the default is UTC.
 *
 * Defines: localtime localtime_r mktime timelocal tzset tzname timezone daylight rs_local_date rs_tzname
 * rs_timezone rs_daylight */
#include <ctype.h>
#include <rootscan/calendar.h>
#include <stdlib.h>
#include <string.h>

enum { HOUR = 3600 };

/* The local time at which clocks change. */
struct change {
    char form; /* 'M' for a weekday of a month, 'J' for a day from 1 that skips leap days, or 0 for a day from 0 */
    int month, week, day;
    long time;
};

/* Each pair is for standard time, then for summer time. */
static struct zone {
    char *name[2];
    long east[2];
    struct change end[2];
    int has_summer;
} zone;

/* A strict C program may use the three public names for other things, so they are written through these. */
char *rs_tzname[2] = {"GMT", "GMT"};
long rs_timezone;
int rs_daylight;
extern char *tzname[2] __attribute__((__alias__("rs_tzname")));
extern long timezone __attribute__((__alias__("rs_timezone")));
extern int daylight __attribute__((__alias__("rs_daylight")));

/* A copy that lasts, since dates point to the names of zones that are no longer in use. */
static char *kept(const char *text, size_t length) {
    static struct copy {
        struct copy *next;
        char text[];
    } *copies;
    struct copy *copy = copies;
    while (copy && (strncmp(copy->text, text, length) || copy->text[length])) copy = copy->next;
    if (copy) return copy->text;
    if (!(copy = calloc(1, sizeof *copy + length + 1))) return "";
    copy->next = copies;
    copies = copy;
    return memcpy(copy->text, text, length);
}

static int skip(const char **at, char wanted) { return **at == wanted && ++*at; }

static int read_number(const char **at, int most) {
    int number = 0;
    for (; isdigit(**at); ++*at) {
        number = number * 10 + (**at - '0');
        if (number > most) number = most;
    }
    return number;
}

static int read_name(const char **at, char **name) {
    int quoted = skip(at, '<');
    const char *start = *at;
    while (isalpha(**at) || (quoted && (isdigit(**at) || **at == '+' || **at == '-'))) ++*at;
    size_t length = (size_t)(*at - start);
    if (length < 3 || (quoted && !skip(at, '>'))) return 0;
    *name = kept(start, length);
    return 1;
}

static int starts_time(const char *at) { return isdigit(at[*at == '+' || *at == '-']); }

static long read_time(const char **at, int most_hours) {
    int negative = !skip(at, '+') && skip(at, '-');
    long seconds = read_number(at, most_hours) * HOUR;
    if (skip(at, ':')) seconds += read_number(at, 59) * 60;
    if (skip(at, ':')) seconds += read_number(at, 59);
    return negative ? -seconds : seconds;
}

static void read_change(const char **at, struct change *change) {
    if (!skip(at, ',')) return;
    change->form = skip(at, 'M') ? 'M' : skip(at, 'J') ? 'J' : 0;
    if (change->form == 'M') {
        change->month = read_number(at, 12);
        if (skip(at, '.')) change->week = read_number(at, 5);
        skip(at, '.');
    }
    change->day = read_number(at, change->form == 'M' ? 6 : 365);
    if (skip(at, '/')) change->time = read_time(at, 167);
}

/* What cannot be read is left as it is for UTC. Summer time with no dates has those of the United States. */
static void read_zone(const char *at) {
    zone = (struct zone){.name = {"", ""}, .end = {{'M', 3, 2, 0, 2 * HOUR}, {'M', 11, 1, 0, 2 * HOUR}}};
    skip(&at, ':');
    if (!read_name(&at, &zone.name[0]) || !starts_time(at)) return;
    zone.name[1] = zone.name[0];
    zone.east[0] = -read_time(&at, 24);
    if (!read_name(&at, &zone.name[1])) return;
    zone.has_summer = 1;
    zone.east[1] = starts_time(at) ? -read_time(&at, 24) : zone.east[0] + HOUR;
    read_change(&at, &zone.end[0]);
    read_change(&at, &zone.end[1]);
}

static void follow_environment(void) {
    static const char *current;
    const char *wanted = getenv("TZ");
    if (!wanted || !*wanted) wanted = "UTC0";
    if (current && !strcmp(current, wanted)) return;
    current = kept(wanted, strlen(wanted));
    read_zone(wanted);
    memcpy(rs_tzname, zone.name, sizeof rs_tzname);
    rs_timezone = -zone.east[0];
    rs_daylight = zone.has_summer;
}

/* The moment in a year at which standard or summer time ends. */
static long long end_of(int summer, long long year) {
    const struct change *change = &zone.end[summer];
    long long day;
    if (change->form == 'M') {
        day = rs_days_to(year, change->month - 1);
        day += (change->day - rs_weekday(day) + 7) % 7 + 7 * (change->week - 1);
        if (day >= rs_days_to(year, change->month)) day -= 7;
    } else {
        day = rs_days_to(year, 0) + change->day;
        if (change->form == 'J' && !(rs_is_leap(year) && change->day >= 60)) day--;
    }
    return day * RS_DAY + change->time - zone.east[summer];
}

static int is_summer(long long moment) {
    struct tm date;
    if (!zone.has_summer || !rs_date_of(moment, zone.east[0], "", &date)) return 0;
    long long start = end_of(0, date.tm_year + 1900LL), end = end_of(1, date.tm_year + 1900LL);
    return start <= end ? moment >= start && moment < end : moment >= start || moment < end;
}

struct tm *rs_local_date(long long moment, struct tm *result) {
    follow_environment();
    int summer = is_summer(moment);
    if (!rs_date_of(moment, zone.east[summer], zone.name[summer], result)) return NULL;
    result->tm_isdst = summer;
    return result;
}

void tzset(void) { follow_environment(); }

struct tm *localtime(const time_t *moment) {
    static struct tm result;
    return rs_local_date(*moment, &result);
}

struct tm *localtime_r(const time_t *moment, struct tm *result) { return rs_local_date(*moment, result); }

/* With tm_isdst negative, a time that comes twice is the summer one, and one that is skipped is read as standard. */
time_t mktime(struct tm *date) {
    follow_environment();
    long long shown = rs_utc_moment(date);
    long summer_east = zone.has_summer ? zone.east[1] : zone.east[0] + HOUR;
    int summer = date->tm_isdst < 0 ? is_summer(shown - summer_east) : date->tm_isdst > 0;
    long long moment = shown - (summer ? summer_east : zone.east[0]);
    return rs_as_time(moment) == moment && rs_local_date(moment, date) ? (time_t)moment : -1;
}

time_t timelocal(struct tm *date) { return mktime(date); }
