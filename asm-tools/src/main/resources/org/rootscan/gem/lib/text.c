/* Characters, and numbers as text.
 *
 * Defines: ruby_hexdigits ruby_digit36_to_number_table ruby_scan_digits ruby_strtoul ruby_strtod ruby_strdup
 * ruby_getcwd strlcpy strlcat rb_uv_to_utf8 rb_enc_mbcput rb_enc_mbc_to_codepoint rb_enc_left_char_head
 * rb_enc_right_char_head rb_enc_prev_char rs_fold_case rb_memsearch */
#include <ruby/encoding.h>
#include <ruby/util.h>

const char ruby_hexdigits[] = "0123456789abcdef0123456789ABCDEF";

#define DIGIT(c) ((c) >= '0' && (c) <= '9' ? (c) - '0' : ((c) | 32) >= 'a' && ((c) | 32) <= 'z' ? ((c) | 32) - 'a' + 10 : -1)
#define FOUR(c) DIGIT(c), DIGIT(c + 1), DIGIT(c + 2), DIGIT(c + 3)
#define SIXTEEN(c) FOUR(c), FOUR(c + 4), FOUR(c + 8), FOUR(c + 12)
#define SIXTY_FOUR(c) SIXTEEN(c), SIXTEEN(c + 16), SIXTEEN(c + 32), SIXTEEN(c + 48)
const signed char ruby_digit36_to_number_table[] = {SIXTY_FOUR(0), SIXTY_FOUR(64), SIXTY_FOUR(128), SIXTY_FOUR(192)};

unsigned long ruby_scan_digits(const char *text, ssize_t length, int base, size_t *used, int *overflow) {
    unsigned long number = 0;
    *overflow = 0;
    for (*used = 0; length < 0 || *used < (size_t)length; ++*used) {
        int digit = ruby_digit36_to_number_table[(unsigned char)text[*used]];
        if (digit < 0 || digit >= base) break;
        *overflow |= __builtin_mul_overflow(number, base, &number);
        *overflow |= __builtin_add_overflow(number, digit, &number);
    }
    return number;
}

unsigned long ruby_strtoul(const char *text, char **end, int base) { return strtoul(text, end, base); }

double ruby_strtod(const char *text, char **end) {
    long used = 0;
    double number = rs_strtod(text, &used);
    if (end) *end = (char *)text + used;
    return number;
}

char *ruby_strdup(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(xmalloc(size), text, size);
}

char *ruby_getcwd(void) { return ruby_strdup(rs_working_folder()); }

size_t strlcpy(char *to, const char *from, size_t size) { return snprintf(to, size, "%s", from); }

size_t strlcat(char *to, const char *from, size_t size) {
    size_t length = strnlen(to, size);
    return length + strlcpy(to + length, from, size - length);
}

int rb_uv_to_utf8(char bytes[6], unsigned long code) {
    if (code > INT_MAX) rb_raise(rb_eRangeError, "pack(U): value out of range");
    int length = 1;
    while (code >= (length == 1 ? 0x80 : 2ul << 5 * length)) length++;
    for (int i = length - 1; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3f));
    bytes[0] = (char)(length == 1 ? code : 0xff00 >> length | code);
    return length;
}

int rb_enc_mbcput(unsigned code, void *buffer, rb_encoding *encoding) {
    char bytes[ONIGENC_CODE_TO_MBC_MAXLEN] = {0};
    int length = rs_enc_put(code, bytes, sizeof bytes, encoding);
    if (length > 0) memcpy(buffer, bytes, length);
    return length;
}

unsigned rb_enc_mbc_to_codepoint(const char *from, const char *to, rb_encoding *encoding) { return rs_enc_code(from, to, encoding); }

char *rb_enc_left_char_head(const char *start, const char *at, const char *end, rb_encoding *encoding) {
    return (char *)(encoding->max_enc_len == 1 || at <= start ? at : start + rs_enc_left_head(start, end, at - start, encoding));
}

char *rb_enc_right_char_head(const char *start, const char *at, const char *end, rb_encoding *encoding) {
    char *head = rb_enc_left_char_head(start, at, end, encoding);
    return head < at ? head + rb_enc_fast_mbclen(head, end, encoding) : head;
}

char *rb_enc_prev_char(const char *start, const char *at, const char *end, rb_encoding *encoding) {
    return at <= start ? NULL : rb_enc_left_char_head(start, at - 1, end, encoding);
}

int rs_fold_case(rb_encoding *encoding, unsigned flags, const OnigUChar **at, const OnigUChar *end, OnigUChar *buffer) {
    char folded[ONIGENC_MBC_CASE_FOLD_MAXLEN] = {0};
    long used = 0;
    int length = rs_enc_fold((const char *)*at, (const char *)end, folded, sizeof folded, flags, &used, encoding);
    memcpy(buffer, folded, length);
    *at += used;
    return length;
}

long rb_memsearch(const void *part, long part_length, const void *whole, long length, rb_encoding *encoding) {
    return rs_memsearch(part, (const char *)part + part_length, whole, (const char *)whole + length, encoding);
}
