/* strftime for wide strings. What a conversion gives is ASCII, so each is left to strftime.
 *
 * Defines: wcsftime */
#include <time.h>
#include <wchar.h>

size_t wcsftime(wchar_t *to, size_t count, const wchar_t *format, const struct tm *date) {
    size_t length = 0;
    while (*format && length < count) {
        /* The space in front tells a conversion that gives nothing from one that does not fit. */
        char conversion[32] = " ";
        size_t size = *format == '%' ? 2 + wcsspn(format + 1, L"_-^#0123456789EO") : 0;
        if (!size || size > sizeof conversion - 2 || format[size - 1] <= 0 || format[size - 1] >= 0x80) {
            to[length++] = *format++;
            continue;
        }
        for (size_t i = 1; i <= size; i++) conversion[i] = (char)*format++;
        /* The bytes are written where their wide forms will be, and are widened from the last. */
        char *bytes = (char *)(to + length);
        size_t made = strftime(bytes, count - length + 1, conversion, date);
        if (!made--) return 0;
        for (size_t i = made; i > 0; i--) to[length + i - 1] = bytes[i];
        length += made;
    }
    if (length >= count) return 0;
    to[length] = 0;
    return length;
}
