/* The conversions of numbers to digits that are older than sprintf. As in glibc, at most 17 digits are asked for.
 *
 * Defines: ecvt fcvt gcvt */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int limited(int digits) { return digits < 0 ? 0 : digits < DBL_DECIMAL_DIG ? digits : DBL_DECIMAL_DIG; }

static char *not_finite(char *text, double number, int *point, int *negative) {
    *point = *negative = 0;
    sprintf(text, "%f", number);
    return text;
}

static void remove_point(char *text) {
    char *point = strchr(text, '.');
    if (point) memmove(point, point + 1, strlen(point));
}

char *ecvt(double number, int digits, int *point, int *negative) {
    static char text[DBL_DECIMAL_DIG + 8];
    if (!isfinite(number)) return not_finite(text, number, point, negative);
    *negative = signbit(number) != 0;
    sprintf(text, "%.*e", digits > 0 ? limited(digits) - 1 : DBL_DECIMAL_DIG - 1, fabs(number));
    *point = atoi(strchr(text, 'e') + 1) + 1;
    remove_point(text);
    text[limited(digits)] = 0;
    return text;
}

char *fcvt(double number, int decimals, int *point, int *negative) {
    static char text[DBL_MAX_10_EXP + DBL_DECIMAL_DIG + 3];
    if (!isfinite(number)) return not_finite(text, number, point, negative);
    *negative = signbit(number) != 0;
    number = fabs(number);
    /* A negative count rounds to tens, hundreds and so on, but keeps the first digit. */
    int zeros = 0;
    for (; decimals < 0 && number >= 10; decimals++, zeros++) number /= 10;
    int length = sprintf(text, "%.*f", limited(decimals), number);
    memset(text + length, '0', (size_t)zeros);
    text[length + zeros] = 0;
    *point = (int)strcspn(text, ".");
    remove_point(text);
    int leading = number == 0 || decimals <= 0 ? 0 : (int)strspn(text, "0");
    *point -= leading;
    return text + leading;
}

char *gcvt(double number, int digits, char *buffer) {
    sprintf(buffer, "%.*g", limited(digits), number);
    return buffer;
}
