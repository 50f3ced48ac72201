/* UTF-16 and UTF-32. Between the halves of a surrogate pair, the state's bits hold one of them.
 *
 * Defines: mbrtoc16 c16rtomb mbrtoc32 c32rtomb */
#include <uchar.h>
#include <wchar.h>

enum { HIGH_HALF = 0xd800, LOW_HALF = 0xdc00, HALF_BITS = 0x3ff, FIRST_PAIR = 0x10000 };

size_t mbrtoc16(char16_t *to, const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own;
    if (!state) state = &own;
    if (!bytes) to = NULL;
    wchar_t c = (wchar_t)state->rs_bits;
    size_t used = (size_t)-3;
    if (c && !state->rs_missing) {
        state->rs_bits = 0;
    } else if ((used = mbrtowc(&c, bytes, size, state)) >= (size_t)-2) {
        return used;
    } else if (c >= FIRST_PAIR) {
        state->rs_bits = LOW_HALF | (c & HALF_BITS);
        c = HIGH_HALF | (c - FIRST_PAIR) >> 10;
    }
    if (to) *to = (char16_t)c;
    return used;
}

size_t c16rtomb(char *to, char16_t c, mbstate_t *state) {
    static mbstate_t own;
    if (!state) state = &own;
    wchar_t high = (wchar_t)state->rs_bits;
    state->rs_bits = 0;
    if (to && !high && (c & ~HALF_BITS) == HIGH_HALF) {
        state->rs_bits = c;
        return 0;
    }
    /* A half that is alone is not a character, so wcrtomb refuses it. */
    if (high && (c & ~HALF_BITS) == LOW_HALF) return wcrtomb(to, FIRST_PAIR + ((high & HALF_BITS) << 10 | (c & HALF_BITS)), state);
    return wcrtomb(to, high ? high : c, state);
}

size_t mbrtoc32(char32_t *to, const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own;
    return mbrtowc((wchar_t *)to, bytes, size, state ? state : &own);
}

size_t c32rtomb(char *to, char32_t c, mbstate_t *state) { return wcrtomb(to, (wchar_t)c, state); }
