/* Locales, and wide and multibyte characters. Standard output is written only as bytes. */
#include "show.h"

#include <inttypes.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <time.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

#define SHOW_WIDE(call) show_wide(#call, (call))
#define SHOW_SIZE(call) SHOW((int)(call))

static wchar_t w[128], other[128];
static char out[128];

static void show_wide(const char *call, const wchar_t *text) {
    printf("%s\t%s", call, text ? "" : "(null)");
    for (; text && *text; text++) printf(*text >= ' ' && *text <= '~' ? "%c" : "<%x>", (unsigned)*text);
    putchar('\n');
}

static void locales(void) {
    static const nl_item items[] = {CODESET, RADIXCHAR, THOUSEP, D_T_FMT, D_FMT, T_FMT, T_FMT_AMPM, AM_STR, PM_STR, YESEXPR, NOEXPR,
                                    CRNCYSTR, ERA, DAY_1, DAY_7, ABDAY_1, ABDAY_7, MON_1, MON_12, ABMON_1, ABMON_12};
    char saved[512];
    EACH(i, items) SHOW_TEXT(nl_langinfo(items[i]));
    SHOW_TEXT(setlocale(LC_ALL, NULL)), SHOW_TEXT(setlocale(LC_ALL, "POSIX")), SHOW_TEXT(setlocale(LC_ALL, "xx_YY"));
    SHOW_TEXT(setlocale(99, "C")), SHOW_TEXT(setlocale(LC_CTYPE, "C.UTF-8")), SHOW_TEXT(setlocale(LC_TIME, NULL));
    strcpy(saved, setlocale(LC_ALL, NULL));
    SHOW_TEXT(setlocale(LC_ALL, "C")), SHOW(MB_CUR_MAX), SHOW(setlocale(LC_ALL, saved) != NULL), SHOW_TEXT(nl_langinfo(CODESET));
    setenv("LC_ALL", "", 1), setenv("LC_TIME", "C.utf8", 1), SHOW_TEXT(setlocale(LC_TIME, ""));
    setenv("LC_ALL", "C", 1), SHOW_TEXT(setlocale(LC_ALL, ""));
    SHOW_TEXT(localeconv()->decimal_point), SHOW_TEXT(localeconv()->negative_sign), SHOW(localeconv()->int_n_sign_posn);
}

static void classes(void) {
    static const char *const names[] = {"alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
                                        "upper", "xdigit", "none"};
    static const wint_t far[] = {0x1c5, 0x301, 0x3a3, 0x3c2, 0x416, 0x663, 0x1160, 0x2003, 0x2007, 0x200b, 0x2028, 0x20ac, 0x3000, 0x3042,
                                 0x4e2d, 0xac00, 0xd800, 0xe000, 0xff21, 0xffff, 0x10400, 0x1f600, 0x110000, WEOF};
    for (size_t i = 0; i < 0x180 + COUNT(far); i++) {
        wint_t c = i < 0x180 ? (wint_t)i : far[i - 0x180];
        printf("classes %x\t", c);
        EACH(n, names) putchar(iswctype(c, wctype(names[n])) ? '1' : '0');
        printf(" %x %x %x %d %d\n", towlower(c), towupper(c), towctrans(c, wctrans("toupper")), wcwidth((wchar_t)c), wctob(c));
    }
    SHOW(wcswidth(L"a中\u0301", 9)), SHOW(wcscasecmp(L"Éa", L"éA") == 0), SHOW(wcsncasecmp(L"ab", L"AC", 1));
}

static void conversions(void) {
    static const char *const texts[] = {"", "a", "é", "a€b", "😀!", "\xc3", "a\x80", "\xc0\x80", "\xe0\x80\x80", "\xed\xa0\x80", "\xe2\x82z", "\xff"};
    static const wchar_t *const wides[] = {L"", L"a", L"aé€😀", L"\x7ff\x800\xffff\x10000", L"a\xd800"};
    EACH(t, texts) {
        mbstate_t state = {0};
        const char *from = texts[t];
        size_t size = strlen(from) + 1;
        char16_t half = 0;
        char32_t whole = 0;
        show_text("text", from), wmemset(w, 0, 9);
        SHOW(mblen(from, size)), SHOW(mbtowc(w, from, size)), SHOW(*w), SHOW(btowc(*from & 255));
        SHOW_SIZE(mbstowcs(NULL, from, 0)), SHOW_SIZE(mbstowcs(w, from, 9)), SHOW_WIDE(w);
        SHOW_SIZE(mbsrtowcs(w, &from, 2, &state)), SHOW(from ? from - texts[t] : -1);
        if (t > 4) continue;
        from = texts[t], state = (mbstate_t){0};
        SHOW_SIZE(mbsnrtowcs(w, &from, 2, 9, &state)), SHOW(from ? from - texts[t] : -1), SHOW(mbsinit(&state));
        from = texts[t], state = (mbstate_t){0};
        for (size_t i = 0; i < size; i++) SHOW_SIZE(mbrtowc(w, from + i, 1, &state)), SHOW(*w), SHOW(mbsinit(&state));
        SHOW_SIZE(mbrlen(from, size, &state)), SHOW_SIZE(mbrtoc32(&whole, from, size, &state)), SHOW(whole);
        SHOW_SIZE(c32rtomb(out, whole, &state));
        for (int i = 0; i < 2; i++) SHOW_SIZE(mbrtoc16(&half, from, size, &state)), SHOW(half), SHOW_SIZE(c16rtomb(out, half, NULL));
    }
    EACH(t, wides) {
        SHOW_SIZE(wcstombs(NULL, wides[t], 0)), SHOW(wctomb(out, *wides[t]));
        for (size_t size = 1; size < 13; size += 2) {
            const wchar_t *from = wides[t];
            memset(out, '#', 16);
            SHOW_SIZE(size % 4 == 1 ? wcsrtombs(out, &from, size, NULL) : wcsnrtombs(out, &from, 3, size, NULL));
            show_bytes(out, 16), SHOW(from ? from - wides[t] : -1);
        }
    }
}

static int offset_in_w(const wchar_t *found) { return found ? (int)(found - w) : -1; }

static void strings(void) {
    static const char *const pieces[] = {"a", "b", "é", ","};
    for (int i = 0; i < 100 * SCALE; i++) {
        wchar_t copy[32], *rest;
        mbstowcs(w, JOINED(out, pieces, 6), 9), mbstowcs(other, JOINED(out, pieces, 2), 9);
        size_t length = wcslen(w);
        printf("%d %d %d %d ", SIGN(wcscmp(w, other)), SIGN(wcsncmp(w, other, 1)), SIGN(wcscoll(w, other)), SIGN(wmemcmp(w, other, 1)));
        printf("%d %d %d ", offset_in_w(wcschr(w, *other)), offset_in_w(wcsrchr(w, *other)), offset_in_w(wmemchr(w, *other, length)));
        printf("%d %d ", offset_in_w(wcsstr(w, other)), offset_in_w(wcspbrk(w, other)));
        printf("%zu %zu %zu %zu ", wcsspn(w, other), wcscspn(w, other), wcsnlen(w, 3), wcsxfrm(copy, w, 9));
        wcsncat(wcscat(copy, other), w, 2), wmemmove(copy + 1, copy, wcslen(copy) + 1), SHOW_WIDE(wcsdup(copy));
        wmemset(copy, '#', 8)[8] = 0, SHOW(wcpncpy(copy, w, 4) - copy), SHOW_WIDE(copy), SHOW(wcpcpy(copy, w) - copy);
        for (wchar_t *token = wcstok(copy, other, &rest); token; token = wcstok(NULL, other, &rest)) SHOW_WIDE(token);
    }
    static const wchar_t *const numbers[] = {L"", L" -12é", L"\u20030x1fg", L"1e5x", L"infinity", L" +", L"0.1",
                                             L"00000000000000000000000000000000000000000000000000000000000000000000000017"};
    EACH(n, numbers) {
        wchar_t *end;
        SHOW(wcstol(numbers[n], &end, 0)), SHOW(end - numbers[n]), SHOW((int)wcstoul(numbers[n], NULL, 10));
        SHOW(wcstoimax(numbers[n], NULL, 16)), SHOW(wcstoumax(numbers[n], NULL, 36));
        SHOW_REAL(wcstod(numbers[n], &end)), SHOW(end - numbers[n]), SHOW_REAL(wcstof(numbers[n], NULL)), SHOW_REAL(wcstold(numbers[n], NULL));
    }
    for (size_t count = 20; count < 28; count++) SHOW(wcsftime(w, count, L"%Y年 %-d %A %% %5H", gmtime(&(time_t){1000000000})));
    SHOW_WIDE(w);
}

#define PRINT(...) (SHOW(swprintf(w, COUNT(w), __VA_ARGS__)), SHOW_WIDE(w))

static void formats(void) {
    int count = 0;
    PRINT(L"é%d|%-5u|%+.3ld|%#llx|%hhd|%zu|%%", -1, 2u, 3L, 1LL << 40, 257, (size_t)4);
    PRINT(L"%08.2f|%e|%g|%Lf|%*d|%-*.*f|", 1.005, 1e100, 0.5, 2.5L, -4, 1, 7, 1, 2.25), PRINT(L"%90.70f", 0.1);
    PRINT(L"%4s|%-4.2s|%4ls|%.1ls|%3c|%-3lc|%s%n", "é€", "é€😀", L"中", L"😀x", 'c', L'€', (char *)NULL, &count), SHOW(count);
    SHOW(swprintf(w, 4, L"%d", 123)), SHOW(swprintf(w, 4, L"%d", 1234) < 0), SHOW(swprintf(w, 9, L"%s", "\xff") < 0);

    SHOW(snprintf(out, sizeof out, "%5ls|%.4ls|%lc", L"é", L"é€", L'😀')), SHOW_TEXT(out), SHOW(sscanf("é€ x", "%ls", w)), SHOW_WIDE(w);

    static const wchar_t *const inputs[] = {L"", L" ", L"12 0x1f é€ 1.5e3", L"-010 7 abcdef -inf", L"0 ff", L"x", L"+5 z", L"1 1 a .5z", L"1 1 a 0x1.8p1"};
    EACH(i, inputs) {
        int first = 0, used = 0;
        unsigned long long second = 0;
        double real = 0;
        *w = 0;
        SHOW(swscanf(inputs[i], L"%i%llx %3ls%*[a-f]%lf%n", &first, &second, w, &real, &used));
        SHOW(swscanf(inputs[i], L"%i%llx %9ls%lf%n", &first, &second, w, &real, &used));
        SHOW(first), SHOW(second), SHOW_WIDE(w), SHOW_REAL(real), SHOW(used);
    }
    short small;
    float single;
    memset(out, 0, sizeof out), wmemset(w, 0, 9);
    SHOW(swscanf(L"é€]-,12345 % 0.1中b", L"%[]é-€-],%3hd%*d %%%f%2lc", out, &small, &single, w));
    SHOW_TEXT(out), SHOW(small), SHOW_REAL(single), SHOW_WIDE(w);
}

static void streams(void) {
    FILE *file = tmpfile();
    int number = 0;
    SHOW(fwide(file, 0)), SHOW(fwide(file, 1) > 0);
    SHOW(fputwc(L'€', file)), SHOW(putwc(L'a', file)), SHOW(fputws(L"é😀\nline\n", file) >= 0), SHOW(fwprintf(file, L"%d中%ls", 42, L"end"));
    rewind(file);
    SHOW(fgetwc(file)), SHOW(ungetwc(L'€', file)), SHOW(getwc(file)), SHOW(ungetwc(WEOF, file));
    SHOW_WIDE(fgetws(w, 99, file)), SHOW_WIDE(fgetws(w, 3, file)), SHOW_WIDE(fgetws(w, 99, file));
    SHOW(fwscanf(file, L"%d", &number)), SHOW(number), SHOW_WIDE(fgetws(w, 99, file)), SHOW_WIDE(fgetws(w, 99, file));
    SHOW(fgetwc(file)), SHOW(fwscanf(file, L"%d", &number)), SHOW(getwchar()), SHOW(wscanf(L"%d", &number));
}

int main(void) {
    locales();
    classes();
    conversions();
    setlocale(LC_ALL, "C.UTF-8");
    classes();
    conversions();
    strings();
    formats();
    streams();
}
