/* The C library's regular expressions, whose header cannot go with Onigmo's. */
#include <regex.h>
#include <ruby.h>

VALUE posix_match(VALUE self, VALUE text);

VALUE posix_match(__attribute__((unused)) VALUE self, VALUE text) {
    regex_t compiled;
    regmatch_t groups[2];
    if (regcomp(&compiled, "a(b+)c", REG_EXTENDED)) return Qfalse;
    int missed = regexec(&compiled, StringValueCStr(text), 2, groups, 0);
    regfree(&compiled);
    return missed ? Qnil : rb_assoc_new(INT2FIX(groups[1].rm_so), INT2FIX(groups[1].rm_eo));
}
