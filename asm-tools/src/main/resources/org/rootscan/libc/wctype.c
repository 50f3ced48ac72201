/* The classes and cases of wide characters.
 *
 * Defines: iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper iswxdigit
 * wctype iswctype towlower towupper wctrans towctrans */
#include <ctype.h>
#include <rootscan/unicode.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

enum { END_OF_ASCII = 0x80 };

static int is(wint_t c, int (*in_ascii)(int), int any_of, int none_of) {
    if (c < END_OF_ASCII) return in_ascii((int)c);
    int classes = MB_CUR_MAX > 1 ? rs_unicode_classes((int)c) : 0;
    return (classes & any_of) && !(classes & none_of);
}

int iswalnum(wint_t c) { return is(c, isalnum, RS_ALPHA, 0); }
int iswalpha(wint_t c) { return is(c, isalpha, RS_ALPHA, 0); }
int iswblank(wint_t c) { return is(c, isblank, RS_SPACE, RS_CONTROL); }
int iswcntrl(wint_t c) { return is(c, iscntrl, RS_CONTROL, 0); }
int iswdigit(wint_t c) { return c - '0' < 10; }
int iswgraph(wint_t c) { return is(c, isgraph, RS_PRINT, RS_SPACE); }
int iswlower(wint_t c) { return is(c, islower, RS_LOWER, 0); }
int iswprint(wint_t c) { return is(c, isprint, RS_PRINT, 0); }
int iswpunct(wint_t c) { return is(c, ispunct, RS_PRINT, RS_SPACE | RS_ALPHA); }
int iswspace(wint_t c) { return is(c, isspace, RS_SPACE, 0); }
int iswupper(wint_t c) { return is(c, isupper, RS_UPPER, 0); }
int iswxdigit(wint_t c) { return c < END_OF_ASCII && isxdigit((int)c); }

/* A wctype_t is one more than an index here. */
static const struct {
    const char *name;
    int (*test)(wint_t);
} kinds[] = {
    {"alnum", iswalnum}, {"alpha", iswalpha}, {"blank", iswblank}, {"cntrl", iswcntrl},
    {"digit", iswdigit}, {"graph", iswgraph}, {"lower", iswlower}, {"print", iswprint},
    {"punct", iswpunct}, {"space", iswspace}, {"upper", iswupper}, {"xdigit", iswxdigit},
};

wctype_t wctype(const char *name) {
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (!strcmp(name, kinds[i].name)) return i + 1;
    }
    return 0;
}

int iswctype(wint_t c, wctype_t kind) { return kind && kinds[kind - 1].test(c); }

static wint_t in_case(wint_t c, int upper) {
    if (c < END_OF_ASCII) return (wint_t)(upper ? toupper((int)c) : tolower((int)c));
    return MB_CUR_MAX > 1 ? (wint_t)rs_unicode_case((int)c, upper) : c;
}

wint_t towlower(wint_t c) { return in_case(c, 0); }
wint_t towupper(wint_t c) { return in_case(c, 1); }

wctrans_t wctrans(const char *name) {
    static const int lower = 0, upper = 1;
    return !strcmp(name, "tolower") ? &lower : !strcmp(name, "toupper") ? &upper : NULL;
}

wint_t towctrans(wint_t c, wctrans_t mapping) { return mapping ? in_case(c, *mapping) : c; }
