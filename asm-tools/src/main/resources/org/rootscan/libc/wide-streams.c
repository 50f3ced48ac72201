/* Wide characters on streams. They are read and written as bytes, so a stream has no orientation and may take both.
 *
 * Defines: fwide fgetwc getwc getwchar ungetwc fgetws fputwc putwc putwchar fputws */
#include <errno.h>
#include <limits.h>
#include <wchar.h>

int fwide(FILE *stream, int mode) {
    (void)stream;
    return (mode > 0) - (mode < 0);
}

wint_t fgetwc(FILE *stream) {
    mbstate_t state = {0};
    for (int byte; (byte = fgetc(stream)) != EOF;) {
        wchar_t c;
        size_t used = mbrtowc(&c, &(char){(char)byte}, 1, &state);
        if (used != (size_t)-2) return used == (size_t)-1 ? WEOF : (wint_t)c;
    }
    if (!mbsinit(&state)) errno = EILSEQ;
    return WEOF;
}

wint_t getwc(FILE *stream) { return fgetwc(stream); }
wint_t getwchar(void) { return fgetwc(stdin); }

wint_t ungetwc(wint_t c, FILE *stream) {
    char bytes[MB_LEN_MAX];
    int length = c == WEOF ? -1 : (int)wcrtomb(bytes, (wchar_t)c, NULL);
    if (length < 0) return WEOF;
    while (length > 0) {
        if (ungetc((unsigned char)bytes[--length], stream) == EOF) return WEOF;
    }
    return c;
}

wchar_t *fgetws(wchar_t *to, int count, FILE *stream) {
    int length = 0;
    if (count <= 0) return NULL;
    while (length < count - 1) {
        wint_t c = fgetwc(stream);
        if (c == WEOF && (length == 0 || !feof(stream))) return NULL;
        if (c == WEOF || (to[length++] = (wchar_t)c) == '\n') break;
    }
    to[length] = 0;
    return to;
}

wint_t fputwc(wchar_t c, FILE *stream) {
    char bytes[MB_LEN_MAX];
    size_t length = wcrtomb(bytes, c, NULL);
    return length != (size_t)-1 && fwrite(bytes, length, 1, stream) == 1 ? (wint_t)c : WEOF;
}

wint_t putwc(wchar_t c, FILE *stream) { return fputwc(c, stream); }
wint_t putwchar(wchar_t c) { return fputwc(c, stdout); }

int fputws(const wchar_t *text, FILE *stream) {
    for (; *text; text++) {
        if (fputwc(*text, stream) == WEOF) return -1;
    }
    return 1;
}
