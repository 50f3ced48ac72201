/* Matching a name with a shell's pattern, in time that is at most the product of their lengths.
 *
 * Defines: fnmatch */
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

enum outcome { DIFFERS, MATCHES, UNCLOSED };

/* A byte that starts no character stands for itself, as a number that no character has. */
static wint_t next_character(const char **at) {
    wchar_t c = (unsigned char)**at;
    int length = c < 0x80 ? 1 : MB_CUR_MAX == 1 ? -1 : mbtowc(&c, *at, MB_LEN_MAX);
    if (length < 0) return 0x110000 + (unsigned char)*(*at)++;
    *at += length;
    return (wint_t)c;
}

static wint_t folded(wint_t c, int flags) { return flags & FNM_CASEFOLD ? towlower(c) : c; }

/* Gives 0 at the end of the pattern, and after a backslash that ends it. */
static wint_t next_literal(const char **at, int flags) {
    if (**at == '\\' && !(flags & FNM_NOESCAPE)) ++*at;
    return **at ? folded(next_character(at), flags) : 0;
}

/* Within brackets a character may also be written as [.c.] or [=c=]. */
static wint_t next_member(const char **at, int flags) {
    const char *p = *at;
    if (p[0] == '[' && (p[1] == '.' || p[1] == '=') && p[2]) {
        p += 2;
        wint_t c = next_character(&p);
        if (p[0] == (*at)[1] && p[1] == ']') {
            *at = p + 2;
            return folded(c, flags);
        }
    }
    return next_literal(at, flags);
}

/* The pattern starts after the [, and is moved past the ]. */
static enum outcome match_brackets(const char **pattern, wint_t c, int flags) {
    const char *at = *pattern;
    int negated = *at == '!' || *at == '^', found = 0;
    at += negated;
    do {
        size_t length = at[0] == '[' && at[1] == ':' ? strspn(at + 2, "abcdefghijklmnopqrstuvwxyz") : 0;
        if (length && !strncmp(at + 2 + length, ":]", 2)) {
            char name[8] = "";
            wctype_t kind = length < sizeof name ? wctype(memcpy(name, at + 2, length)) : 0;
            if (!kind) return DIFFERS;
            found |= iswctype(c, kind);
            at += length + 4;
            continue;
        }
        wint_t first = next_member(&at, flags), last = first;
        if (at[0] == '-' && at[1] != ']') at++, last = next_member(&at, flags);
        if (!first || !last) return UNCLOSED;
        found |= folded(c, flags) >= first && folded(c, flags) <= last;
    } while (*at != ']');
    *pattern = at + 1;
    return found != negated ? MATCHES : DIFFERS;
}

/* Whether only the character itself may match what is at this place of the name. */
static int is_guarded(const char *name, const char *at, int flags) {
    int starts_part = at == name || (flags & FNM_PATHNAME && at[-1] == '/');
    return (*at == '/' && flags & FNM_PATHNAME) || (*at == '.' && flags & FNM_PERIOD && starts_part);
}

/* Moves both past one character, if that matches. */
static int match_one(const char **pattern, const char *name, const char **at, int flags) {
    int guarded = is_guarded(name, *at, flags);
    wint_t c = next_character(at);
    if (**pattern == '?') {
        ++*pattern;
        return !guarded;
    }
    if (**pattern == '[') {
        ++*pattern;
        enum outcome outcome = match_brackets(pattern, c, flags);
        return outcome == UNCLOSED ? c == '[' : outcome == MATCHES && !guarded;
    }
    return next_literal(pattern, flags) == folded(c, flags);
}

/* After a mismatch only the last star need take more, since it can take whatever an earlier one could. */
int fnmatch(const char *pattern, const char *name, int flags) {
    const char *at = name, *after_star = NULL, *star_end = NULL;
    for (;;) {
        if (*pattern == '*') {
            if (*at == '.' && is_guarded(name, at, flags)) return FNM_NOMATCH;
            after_star = ++pattern;
            star_end = at;
        } else if (!*pattern && (!*at || (*at == '/' && flags & FNM_LEADING_DIR))) {
            return 0;
        } else if (!*at || !match_one(&pattern, name, &at, flags)) {
            if (!after_star || !*star_end || is_guarded(name, star_end, flags)) return FNM_NOMATCH;
            next_character(&star_end);
            pattern = after_star;
            at = star_end;
        }
    }
}
