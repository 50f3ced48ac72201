/* As much of Onigmo as a scanner needs.
 *
 * Defines: onig_region_init onig_region_new onig_region_clear onig_region_free onig_region_resize onig_region_set
 * onig_region_copy rb_reg_region_copy onig_region_memsize onig_match onig_search onig_name_to_backref_number
 * onig_number_of_names onig_foreach_name rb_reg_prepare_re onig_free rb_reg_onig_match rs_match_fields onig_new
 * onig_error_code_to_str */
#include <ruby/re.h>

enum { USUAL_GROUPS = 10 };

void onig_region_init(OnigRegion *region) { *region = (OnigRegion){0}; }
OnigRegion *onig_region_new(void) { return calloc(1, sizeof(OnigRegion)); }

void onig_region_clear(OnigRegion *region) {
    for (int i = 0; i < region->num_regs; i++) region->beg[i] = region->end[i] = ONIG_REGION_NOTPOS;
}

void onig_region_free(OnigRegion *region, int itself) {
    if (!region) return;
    free(region->beg), free(region->end);
    if (itself) free(region);
    else onig_region_init(region);
}

int onig_region_resize(OnigRegion *region, int count) {
    if (count > region->allocated) {
        region->allocated = count > USUAL_GROUPS ? count : USUAL_GROUPS;
        region->beg = realloc(region->beg, region->allocated * sizeof *region->beg);
        region->end = realloc(region->end, region->allocated * sizeof *region->end);
    }
    region->num_regs = count;
    return 0;
}

int onig_region_set(OnigRegion *region, int group, int start, int end) {
    if (group < 0) return -1;
    if (group >= region->num_regs) onig_region_resize(region, group + 1);
    region->beg[group] = start, region->end[group] = end;
    return 0;
}

void onig_region_copy(OnigRegion *to, const OnigRegion *from) {
    onig_region_resize(to, from->num_regs);
    for (int i = 0; i < from->num_regs; i++) to->beg[i] = from->beg[i], to->end[i] = from->end[i];
}

int rb_reg_region_copy(OnigRegion *to, const OnigRegion *from) { return onig_region_copy(to, from), 0; }
size_t onig_region_memsize(const OnigRegion *region) { return region->allocated * 2 * sizeof *region->beg; }

/* The table is the number of groups, and then the two ends of each. */
static void take_groups(OnigRegion *region, const long *table) {
    onig_region_resize(region, table[0]);
    for (int i = 0; i < table[0]; i++) region->beg[i] = table[2 * i + 1], region->end[i] = table[2 * i + 2];
}

static OnigPosition find(OnigRegex pattern, const OnigUChar *from, const OnigUChar *to, long start, long range, OnigRegion *region, int option, long groups) {
    long table[2 * groups + 1];
    memset(table, 0, sizeof table);
    OnigPosition result = rs_match((VALUE)pattern, (const char *)from, (const char *)to, start, range, option, table, 2 * groups + 1);
    if (region && table[0] > groups) return find(pattern, from, to, start, range, region, option, table[0]);
    if (region) take_groups(region, table);
    return result;
}

OnigPosition onig_match(OnigRegex pattern, const OnigUChar *from, const OnigUChar *to, const OnigUChar *at, OnigRegion *region, OnigOptionType option) {
    return find(pattern, from, to, at - from, -1, region, option, USUAL_GROUPS);
}

OnigPosition onig_search(OnigRegex pattern, const OnigUChar *from, const OnigUChar *to, const OnigUChar *start, const OnigUChar *range, OnigRegion *region, OnigOptionType option) {
    return find(pattern, from, to, start - from, range - from, region, option, USUAL_GROUPS);
}

int onig_name_to_backref_number(OnigRegex pattern, const OnigUChar *name, const OnigUChar *end, const OnigRegion *region) {
    return rs_name_to_group((VALUE)pattern, (const char *)name, (const char *)end, region ? region->beg : NULL, region ? region->num_regs : 0);
}

int onig_number_of_names(OnigRegex pattern) { return RARRAY_LEN(rs_regexp_names((VALUE)pattern)) / 2; }

int onig_foreach_name(OnigRegex pattern, int (*function)(const OnigUChar *, const OnigUChar *, int, int *, OnigRegex, void *), void *data) {
    volatile VALUE regexp = (VALUE)pattern, names = rs_regexp_names(regexp);
    int result = 0;
    for (long i = 0; !result && i < RARRAY_LEN(names); i += 2) {
        volatile VALUE name = RARRAY_AREF(names, i), groups = RARRAY_AREF(names, i + 1);
        result = function((OnigUChar *)RSTRING_PTR(name), (OnigUChar *)RSTRING_END(name), RSTRING_LEN(groups) / sizeof(int), (int *)RSTRING_PTR(groups), (OnigRegex)regexp, data);
    }
    return result;
}

/* The Regexp always owns its pattern, so a caller has none to free. */
OnigRegex rb_reg_prepare_re(VALUE regexp, VALUE string) { return rs_prepare_regexp(regexp, string), RREGEXP_PTR(regexp); }
void onig_free(OnigRegex pattern) { (void)pattern; }

/* The Regexp is kept for ever. A pattern that is wrong raises, as Regexp.new does. */
int onig_new(OnigRegex *pattern, const OnigUChar *from, const OnigUChar *to, OnigOptionType options, OnigEncoding encoding, const OnigSyntaxType *syntax, OnigErrorInfo *error) {
    (void)syntax, (void)error;
    VALUE regexp = rb_enc_reg_new((const char *)from, to - from, encoding, options);
    rb_gc_register_mark_object(regexp);
    *pattern = RREGEXP_PTR(regexp);
    return ONIG_NORMAL;
}

int onig_error_code_to_str(OnigUChar *message, OnigPosition code, ...) { return sprintf((char *)message, "Onigmo's error %td", code); }

#if RUBY_API_VERSION_CODE >= 30300
OnigPosition rb_reg_onig_match(VALUE regexp, VALUE string, OnigPosition (*match)(OnigRegex, VALUE, OnigRegion *, void *), void *data, OnigRegion *region) {
    OnigPosition result = match(rb_reg_prepare_re(regexp, string), string, region, data);
    if (result < 0) onig_region_free(region, 0);
    RB_GC_GUARD(regexp);
    return result;
}
#endif

struct RMatch *rs_match_fields(VALUE match) {
    static struct RMatch fields;
    long first = 0, count = 2 * rs_match_groups(match, &first, 1) + 1, table[count];
    memset(table, 0, sizeof table);
    rs_match_groups(match, table, count);
    take_groups(&fields.regs, table);
    fields.str = rs_part(match, 0), fields.regexp = rs_part(match, 1);
    return &fields;
}
