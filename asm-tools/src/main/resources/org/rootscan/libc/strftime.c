/* Writing a date by a format, with GNU's flags and widths.
 *
 * Defines: strftime */
#include <ctype.h>
#include <rootscan/calendar.h>
#include <string.h>

/* The length goes on growing when the buffer is full. */
struct output {
    char *text;
    size_t size, length;
};

/* What stands between a % and its letter. */
struct style {
    char pad; /* one of _ - 0, or none */
    char upper, lower, other_case;
    size_t width;
};

static void put(struct output *out, int c, size_t count) {
    for (size_t at = out->length; at < out->size && at - out->length < count; at++) out->text[at] = (char)c;
    out->length = count > out->size || out->length > out->size ? out->size + 1 : out->length + count;
}

static void put_text(struct output *out, struct style style, const char *text, size_t length) {
    if (style.width > length) put(out, style.pad == '0' ? '0' : ' ', style.width - length);
    for (size_t i = 0; i < length; i++) put(out, style.lower ? tolower(text[i]) : style.upper ? toupper(text[i]) : text[i], 1);
}

/* Without flags the number is padded to the given width, in the given way. */
static void put_number(struct output *out, struct style style, long long number, size_t width, char pad) {
    char digits[24], *end = digits + sizeof digits, *first = end;
    unsigned long long rest = number < 0 ? -(unsigned long long)number : (unsigned long long)number;
    do *--first = (char)('0' + rest % 10); while (rest /= 10);
    if (!style.pad) style.pad = pad;
    if (style.pad != '-' && style.width < width) style.width = width;
    if (number < 0 && style.pad == '0') {
        put(out, '-', 1);
        if (style.width) style.width--;
    } else if (number < 0) {
        *--first = '-';
    }
    put_text(out, style, first, (size_t)(end - first));
}

static void put_name(struct output *out, struct style style, const char *const *names, int count, int index, int whole) {
    const char *name = index >= 0 && index < count ? names[index] : "?";
    style.upper |= style.other_case;
    put_text(out, style, name, whole || !name[1] ? strlen(name) : 3);
}

static void put_offset(struct output *out, struct style style, long east) {
    long minutes = (east < 0 ? -east : east) / 60;
    put(out, east < 0 ? '-' : '+', 1);
    if (style.width) style.width--;
    put_number(out, style, minutes / 60 * 100 + minutes % 60, 4, '0');
}

/* An ISO week starts on Monday, and belongs to the year that has its Thursday. */
static int iso_week(const struct tm *date, long long *year) {
    long long thursday = date->tm_yday + 3LL - rs_floor_mod(date->tm_wday - 1LL, 7);
    *year = date->tm_year + 1900LL;
    if (thursday < 0) thursday += 365 + rs_is_leap(--*year);
    else if (thursday >= 365 + rs_is_leap(*year)) thursday -= 365 + rs_is_leap((*year)++);
    return (int)(thursday / 7 + 1);
}

static const char *expansion(char letter) {
    switch (letter) {
    case 'c': return "%a %b %e %H:%M:%S %Y";
    case 'D': case 'x': return "%m/%d/%y";
    case 'F': return "%Y-%m-%d";
    case 'r': return "%I:%M:%S %p";
    case 'R': return "%H:%M";
    case 'T': case 'X': return "%H:%M:%S";
    default: return NULL;
    }
}

static void put_format(struct output *out, const char *format, const struct tm *date);

/* Returns whether the letter has a meaning. */
static int put_field(struct output *out, struct style style, char letter, const struct tm *date) {
    long long year = date->tm_year + 1900LL;
    int hour12 = date->tm_hour % 12 ? date->tm_hour % 12 : 12;
    int from_monday = rs_floor_mod(date->tm_wday - 1LL, 7);
    switch (letter) {
    case 'a': case 'A': put_name(out, style, rs_day_names, 7, date->tm_wday, letter == 'A'); break;
    case 'b': case 'B': case 'h': put_name(out, style, rs_month_names, 12, date->tm_mon, letter == 'B'); break;
    case 'C': put_number(out, style, rs_floor_div(year, 100), 1, '0'); break;
    case 'd': put_number(out, style, date->tm_mday, 2, '0'); break;
    case 'e': put_number(out, style, date->tm_mday, 2, '_'); break;
    case 'g': iso_week(date, &year), put_number(out, style, rs_floor_mod(year, 100), 2, '0'); break;
    case 'G': iso_week(date, &year), put_number(out, style, year, 1, '0'); break;
    case 'H': put_number(out, style, date->tm_hour, 2, '0'); break;
    case 'I': put_number(out, style, hour12, 2, '0'); break;
    case 'j': put_number(out, style, date->tm_yday + 1LL, 3, '0'); break;
    case 'k': put_number(out, style, date->tm_hour, 2, '_'); break;
    case 'l': put_number(out, style, hour12, 2, '_'); break;
    case 'm': put_number(out, style, date->tm_mon + 1LL, 2, '0'); break;
    case 'M': put_number(out, style, date->tm_min, 2, '0'); break;
    case 'n': put_text(out, style, "\n", 1); break;
    case 'S': put_number(out, style, date->tm_sec, 2, '0'); break;
    case 't': put_text(out, style, "\t", 1); break;
    case 'u': put_number(out, style, from_monday + 1, 1, '0'); break;
    case 'U': put_number(out, style, (date->tm_yday + 7LL - date->tm_wday) / 7, 2, '0'); break;
    case 'V': put_number(out, style, iso_week(date, &year), 2, '0'); break;
    case 'w': put_number(out, style, date->tm_wday, 1, '0'); break;
    case 'W': put_number(out, style, (date->tm_yday + 7LL - from_monday) / 7, 2, '0'); break;
    case 'y': put_number(out, style, rs_floor_mod(year, 100), 2, '0'); break;
    case 'Y': put_number(out, style, year, 1, '0'); break;
    case '%': put_text(out, style, "%", 1); break;
    case 'p': case 'P':
        style.lower = style.other_case || letter == 'P';
        put_text(out, style, date->tm_hour < 12 ? "AM" : "PM", 2);
        break;
    case 's': {
        struct tm copy = *date;
        put_number(out, style, mktime(&copy), 1, '_');
        break;
    }
    case 'z':
        if (date->tm_isdst >= 0) put_offset(out, style, date->tm_gmtoff);
        break;
    case 'Z': {
        const char *name = date->tm_zone;
        if (!name || !*name) {
            tzset();
            name = date->tm_isdst < 0 ? "" : tzname[date->tm_isdst > 0];
        }
        style.lower = style.other_case;
        put_text(out, style, name, strlen(name));
        break;
    }
    default: {
        char text[80];
        struct output inner = {text, sizeof text, 0};
        if (!expansion(letter)) return 0;
        put_format(&inner, expansion(letter), date);
        put_text(out, style, text, inner.length);
    }
    }
    return 1;
}

static const char *read_style(const char *at, struct style *style) {
    for (; *at && strchr("_-0^#", *at); at++) {
        if (*at == '^') style->upper = 1;
        else if (*at == '#') style->other_case = 1;
        else style->pad = *at;
    }
    for (; isdigit(*at); at++) {
        if (style->width < (size_t)-1 / 16) style->width = style->width * 10 + (size_t)(*at - '0');
    }
    /* These ask for a locale's own eras and digits, and no locale here has any. */
    return *at == 'E' || *at == 'O' ? at + 1 : at;
}

static void put_format(struct output *out, const char *format, const struct tm *date) {
    while (*format) {
        const char *start = format++;
        if (*start != '%') {
            put(out, *start, 1);
            continue;
        }
        struct style style = {0};
        format = read_style(format, &style);
        char letter = *format ? *format++ : 0;
        if (!put_field(out, style, letter, date)) put_text(out, style, start, (size_t)(format - start));
    }
}

size_t strftime(char *to, size_t size, const char *format, const struct tm *date) {
    struct output out = {to, size < __PTRDIFF_MAX__ ? size : __PTRDIFF_MAX__, 0};
    put_format(&out, format, date);
    if (out.length >= out.size) return 0;
    to[out.length] = 0;
    return out.length;
}
