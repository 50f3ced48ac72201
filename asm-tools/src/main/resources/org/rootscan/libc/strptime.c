/* Reading a date by a format. As in glibc, fields that the text implies are filled in, and the rest are left alone.
 *
 * Defines: strptime */
#define _GNU_SOURCE
#include <ctype.h>
#include <limits.h>
#include <rootscan/calendar.h>
#include <string.h>

/* The text that is left, and what can be applied only once all of it is read. Absent numbers are -1. */
struct reading {
    const char *at;
    struct tm *date;
    int century, short_year, week;
    char twelve_hours, afternoon, week_from_monday;
    char has_year, has_month, has_day, has_weekday, has_year_day;
};

static void skip_spaces(struct reading *r) {
    while (isspace(*r->at)) r->at++;
}

/* Stops before a digit that must make the number too large, so that fields need no separators. */
static int read_number(struct reading *r, int least, int most, int *field, int bias) {
    int number = 0, room = most;
    skip_spaces(r);
    if (!isdigit(*r->at)) return 0;
    do {
        number = number * 10 + (*r->at++ - '0');
    } while ((room /= 10) && number * 10 <= most && isdigit(*r->at));
    if (number < least || number > most) return 0;
    *field = number + bias;
    return 1;
}

static int read_word(struct reading *r, const char *word, size_t length) {
    if (strncasecmp(r->at, word, length)) return 0;
    r->at += length;
    return 1;
}

static int read_name(struct reading *r, const char *const *names, int count, int *field) {
    for (int i = 0; i < count; i++) {
        if (read_word(r, names[i], strlen(names[i])) || read_word(r, names[i], 3)) {
            *field = i;
            return 1;
        }
    }
    return 0;
}

static int read_seconds(struct reading *r) {
    long long moment = 0;
    if (!isdigit(*r->at)) return 0;
    for (; isdigit(*r->at); r->at++) {
        if (moment >= LLONG_MAX / 10) return 0;
        moment = moment * 10 + (*r->at - '0');
    }
    return rs_local_date(moment, r->date) != NULL;
}

static int read_two_digits(struct reading *r, int *number) {
    if (!isdigit(r->at[0]) || !isdigit(r->at[1])) return 0;
    *number = (r->at[0] - '0') * 10 + (r->at[1] - '0');
    r->at += 2;
    return 1;
}

/* Z, +hh, +hhmm or +hh:mm. */
static int read_offset(struct reading *r) {
    int hours = 0, minutes = 0;
    skip_spaces(r);
    char sign = *r->at++;
    if (sign != 'Z') {
        if ((sign != '+' && sign != '-') || !read_two_digits(r, &hours)) return 0;
        if (*r->at == ':' && isdigit(r->at[1])) r->at++;
        if (isdigit(*r->at) && (!read_two_digits(r, &minutes) || minutes > 59)) return 0;
    }
    r->date->tm_gmtoff = (sign == '-' ? -60L : 60L) * (hours * 60 + minutes);
    return 1;
}

static int read_format(struct reading *r, const char *format);

static int read_field(struct reading *r, char letter) {
    struct tm *date = r->date;
    int unused;
    switch (letter) {
    case 'a': case 'A': return r->has_weekday = read_name(r, rs_day_names, 7, &date->tm_wday);
    case 'b': case 'B': case 'h': return r->has_month = read_name(r, rs_month_names, 12, &date->tm_mon);
    case 'c': return read_format(r, "%a %b %e %H:%M:%S %Y");
    case 'C': return r->has_year = read_number(r, 0, 99, &r->century, 0);
    case 'd': case 'e': return r->has_day = read_number(r, 1, 31, &date->tm_mday, 0);
    case 'D': case 'x': return read_format(r, "%m/%d/%y");
    case 'F': return read_format(r, "%Y-%m-%d");
    case 'g': return read_number(r, 0, 99, &unused, 0);
    case 'G': return read_number(r, 0, 9999, &unused, 0);
    case 'j': return r->has_year_day = read_number(r, 1, 366, &date->tm_yday, -1);
    case 'm': return r->has_month = read_number(r, 1, 12, &date->tm_mon, -1);
    case 'M': return read_number(r, 0, 59, &date->tm_min, 0);
    case 'n': case 't': return read_format(r, " ");
    case 'p': return (r->afternoon = read_word(r, "PM", 2)) || read_word(r, "AM", 2);
    case 'r': return read_format(r, "%I:%M:%S %p");
    case 'R': return read_format(r, "%H:%M");
    case 's': return read_seconds(r);
    case 'S': return read_number(r, 0, 61, &date->tm_sec, 0);
    case 'T': case 'X': return read_format(r, "%H:%M:%S");
    case 'V': return read_number(r, 0, 53, &unused, 0);
    case 'w': return r->has_weekday = read_number(r, 0, 6, &date->tm_wday, 0);
    case 'z': return read_offset(r);
    case '%': return *r->at++ == '%';
    case 'H': case 'k':
        r->twelve_hours = 0;
        return read_number(r, 0, 23, &date->tm_hour, 0);
    case 'I': case 'l':
        if (!read_number(r, 1, 12, &date->tm_hour, 0)) return 0;
        date->tm_hour %= 12;
        return r->twelve_hours = 1;
    case 'u':
        if (!read_number(r, 1, 7, &date->tm_wday, 0)) return 0;
        date->tm_wday %= 7;
        return r->has_weekday = 1;
    case 'U': case 'W':
        r->week_from_monday = letter == 'W';
        return read_number(r, 0, 53, &r->week, 0);
    case 'y':
        if (!read_number(r, 0, 99, &r->short_year, 0)) return 0;
        date->tm_year = r->short_year + (r->short_year < 69 ? 100 : 0);
        return r->has_year = 1;
    case 'Y':
        r->short_year = -1;
        return r->has_year = read_number(r, 0, 9999, &date->tm_year, -1900);
    case 'Z':
        skip_spaces(r);
        while (*r->at && !isspace(*r->at)) r->at++;
        return 1;
    default: return 0;
    }
}

static int read_format(struct reading *r, const char *format) {
    for (; *format; format++) {
        if (isspace(*format)) {
            skip_spaces(r);
        } else if (*format == '%') {
            /* What only changes how strftime writes a field is passed over. */
            format += 1 + strspn(format + 1, "_-^#0123456789");
            if (*format == 'E' || *format == 'O') format++;
            if (!read_field(r, *format)) return 0;
        } else if (*r->at++ != *format) {
            return 0;
        }
    }
    return 1;
}

static void fill_in_from_year_day(struct reading *r, long long year) {
    long long day = rs_days_to(year, 0) + r->date->tm_yday;
    int month = 0;
    while (month < 11 && rs_days_to(year, month + 1) <= day) month++;
    if (!r->has_month) r->date->tm_mon = month;
    if (!r->has_day) r->date->tm_mday = (int)(day - rs_days_to(year, month)) + 1;
}

static void fill_in(struct reading *r) {
    struct tm *date = r->date;
    if (r->twelve_hours && r->afternoon) date->tm_hour += 12;
    if (r->century >= 0) date->tm_year = (r->century - 19) * 100 + (r->short_year < 0 ? 0 : r->short_year);
    long long year = date->tm_year + 1900LL, new_year = rs_days_to(year, 0);
    if (r->week >= 0 && r->has_weekday) {
        int first_week = (7 + r->week_from_monday - rs_weekday(new_year)) % 7;
        if (!r->has_year_day) date->tm_yday = first_week + (r->week - 1) * 7 + (date->tm_wday + 7 - r->week_from_monday) % 7;
        fill_in_from_year_day(r, year);
    } else if (r->has_year || r->has_month || r->has_day) {
        if (r->has_year_day && !r->has_weekday) fill_in_from_year_day(r, year);
        if ((unsigned)date->tm_mon > 11) return;
        long long day = rs_days_to(year, date->tm_mon) + date->tm_mday - 1;
        if (!r->has_weekday) date->tm_wday = rs_weekday(day);
        if (!r->has_year_day) date->tm_yday = (int)(day - new_year);
    }
}

char *strptime(const char *text, const char *format, struct tm *date) {
    struct reading r = {.at = text, .date = date, .century = -1, .short_year = -1, .week = -1};
    if (!read_format(&r, format)) return NULL;
    fill_in(&r);
    return (char *)r.at;
}
