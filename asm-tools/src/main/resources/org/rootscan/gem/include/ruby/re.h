/* Regular expressions. The address of a compiled pattern is that of its Regexp, and Ruby does the matching. */
#ifndef ROOTSCAN_GEM_RUBY_RE_H
#define ROOTSCAN_GEM_RUBY_RE_H

#include <ruby/encoding.h>

typedef ptrdiff_t OnigPosition;
typedef unsigned OnigOptionType;
typedef struct re_pattern_buffer OnigRegexType, *OnigRegex;
#ifndef ONIG_ESCAPE_REGEX_T_COLLISION
typedef OnigRegexType regex_t;
#endif

typedef struct re_registers {
    int allocated, num_regs;
    OnigPosition *beg, *end;
} OnigRegion;

struct RRegexp {
    struct RBasic basic;
    OnigRegex ptr;
    unsigned long usecnt;
};

struct RMatch {
    VALUE str, regexp;
    OnigRegion regs;
};

#define ONIG_NORMAL 0
#define ONIG_MISMATCH (-1)
#define ONIG_REGION_NOTPOS (-1)
#define ONIG_MAX_ERROR_MESSAGE_LEN 90

#define RREGEXP(regexp) ((struct RRegexp *)(regexp))
#define RREGEXP_PTR(regexp) (RREGEXP(regexp)->ptr)
#define RREGEXP_SRC(regexp) rs_part(regexp, 0)
#define RREGEXP_SRC_PTR(regexp) RSTRING_PTR(RREGEXP_SRC(regexp))
#define RREGEXP_SRC_LEN(regexp) RSTRING_LEN(RREGEXP_SRC(regexp))
#define RMATCH(match) rs_match_fields(match)
#define RMATCH_REGS(match) (&RMATCH(match)->regs)

/* The only syntax is Ruby's. */
typedef struct {
    OnigEncoding enc;
    OnigUChar *par, *par_end;
} OnigErrorInfo;

typedef struct OnigSyntaxType OnigSyntaxType;
#define ONIG_SYNTAX_RUBY ((const OnigSyntaxType *)0)
#define ONIG_SYNTAX_DEFAULT ONIG_SYNTAX_RUBY
#define ONIG_ENCODING_ASCII rb_ascii8bit_encoding()

int onig_new(OnigRegex *pattern, const OnigUChar *from, const OnigUChar *to, OnigOptionType options, OnigEncoding encoding, const OnigSyntaxType *syntax, OnigErrorInfo *error);
int onig_error_code_to_str(OnigUChar *message, OnigPosition code, ...);
struct RMatch *rs_match_fields(VALUE match);
OnigRegex rb_reg_prepare_re(VALUE regexp, VALUE string);
int rb_reg_region_copy(OnigRegion *to, const OnigRegion *from);
#if RUBY_API_VERSION_CODE >= 30300
OnigPosition rb_reg_onig_match(VALUE regexp, VALUE string, OnigPosition (*match)(OnigRegex, VALUE, OnigRegion *, void *), void *data, OnigRegion *region);
#endif
OnigPosition onig_match(OnigRegex pattern, const OnigUChar *from, const OnigUChar *to, const OnigUChar *at, OnigRegion *region, OnigOptionType option);
OnigPosition onig_search(OnigRegex pattern, const OnigUChar *from, const OnigUChar *to, const OnigUChar *start, const OnigUChar *range, OnigRegion *region, OnigOptionType option);
int onig_name_to_backref_number(OnigRegex pattern, const OnigUChar *name, const OnigUChar *end, const OnigRegion *region);
int onig_foreach_name(OnigRegex pattern, int (*function)(const OnigUChar *, const OnigUChar *, int, int *, OnigRegex, void *), void *data);
int onig_number_of_names(OnigRegex pattern);
void onig_free(OnigRegex pattern);
OnigRegion *onig_region_new(void);
void onig_region_init(OnigRegion *region);
void onig_region_clear(OnigRegion *region);
void onig_region_free(OnigRegion *region, int itself);
void onig_region_copy(OnigRegion *to, const OnigRegion *from);
int onig_region_resize(OnigRegion *region, int count);
int onig_region_set(OnigRegion *region, int group, int start, int end);

#endif
