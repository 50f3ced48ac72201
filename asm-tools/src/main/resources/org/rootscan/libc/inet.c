/* Internet addresses as text.
 *
 * Defines: inet_aton inet_addr inet_ntoa inet_pton inet_ntop */
#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { V4_BYTES = 4, V6_BYTES = 16, V6_GROUPS = 8 };

/* The old form has up to four numbers in any base of C, and the last fills the bytes that are left. */
int inet_aton(const char *text, struct in_addr *result) {
    uint32_t address = 0;
    for (int bits_left = 32; bits_left > 0 && isdigit(*text); bits_left -= 8) {
        char *end;
        unsigned long long number = strtoull(text, &end, 0);
        if (*end != '.') {
            if (number >> bits_left || (*end && !isspace(*end))) return 0;
            if (result) result->s_addr = htonl(address | (uint32_t)number);
            return 1;
        }
        if (number > 255) return 0;
        address |= (uint32_t)number << (bits_left - 8);
        text = end + 1;
    }
    return 0;
}

in_addr_t inet_addr(const char *text) {
    struct in_addr address;
    return inet_aton(text, &address) ? address.s_addr : INADDR_NONE;
}

static int read_v4(const char *text, unsigned char *bytes) {
    for (int i = 0; i < V4_BYTES; i++) {
        size_t digits = strspn(text, "0123456789");
        if (digits < 1 || digits > 3 || (digits > 1 && *text == '0') || atoi(text) > 255) return 0;
        if (text[digits] != (i < V4_BYTES - 1 ? '.' : 0)) return 0;
        bytes[i] = (unsigned char)atoi(text);
        text += digits + 1;
    }
    return 1;
}

static int read_v6(const char *text, unsigned char *bytes) {
    int length = 0, gap = -1;
    if (!strncmp(text, "::", 2)) gap = 0, text += 2;
    while (*text) {
        size_t digits = strspn(text, "0123456789abcdefABCDEF");
        if (text[digits] == '.') {
            if (length > V6_BYTES - V4_BYTES || !read_v4(text, bytes + length)) return 0;
            length += V4_BYTES;
            break;
        }
        if (digits < 1 || digits > 4 || length == V6_BYTES) return 0;
        long group = strtol(text, NULL, 16);
        bytes[length++] = (unsigned char)(group >> 8);
        bytes[length++] = (unsigned char)group;
        text += digits;
        if (gap < 0 && !strncmp(text, "::", 2)) gap = length, text += 2;
        else if (*text && (*text++ != ':' || !*text)) return 0;
    }
    /* The gap stands for at least one group of zeros. */
    if (gap < 0 || length == V6_BYTES) return gap < 0 && length == V6_BYTES;
    memmove(bytes + gap + V6_BYTES - length, bytes + gap, (size_t)(length - gap));
    memset(bytes + gap, 0, (size_t)(V6_BYTES - length));
    return 1;
}

int inet_pton(int family, const char *text, void *result) {
    unsigned char bytes[V6_BYTES];
    if (family != AF_INET && family != AF_INET6) {
        errno = EAFNOSUPPORT;
        return -1;
    }
    if (!(family == AF_INET ? read_v4 : read_v6)(text, bytes)) return 0;
    memcpy(result, bytes, family == AF_INET ? V4_BYTES : V6_BYTES);
    return 1;
}

static void write_v4(const unsigned char *bytes, char *to) { sprintf(to, "%d.%d.%d.%d", bytes[0], bytes[1], bytes[2], bytes[3]); }

/* The first of the longest runs of two or more zeros is left out. */
static void write_v6(const unsigned char *bytes, char *to) {
    int groups[V6_GROUPS], gap = -1, longest = 1;
    for (int i = 0, run = 0; i < V6_GROUPS; i++) {
        groups[i] = bytes[2 * i] << 8 | bytes[2 * i + 1];
        run = groups[i] ? 0 : run + 1;
        if (run > longest) longest = run, gap = i + 1 - run;
    }
    if (gap == 0 && (longest == 6 || (longest == 5 && groups[5] == 0xffff))) {
        write_v4(bytes + V6_BYTES - V4_BYTES, to + sprintf(to, "%s", longest == 6 ? "::" : "::ffff:"));
        return;
    }
    for (int i = 0; i < V6_GROUPS; i += i == gap ? longest : 1) {
        if (i == gap) to += sprintf(to, "::");
        else to += sprintf(to, i == 0 || (gap >= 0 && i == gap + longest) ? "%x" : ":%x", groups[i]);
    }
}

char *inet_ntoa(struct in_addr address) {
    static char text[INET_ADDRSTRLEN];
    write_v4((unsigned char *)&address, text);
    return text;
}

const char *inet_ntop(int family, const void *address, char *to, socklen_t size) {
    char text[INET6_ADDRSTRLEN];
    if (family != AF_INET && family != AF_INET6) {
        errno = EAFNOSUPPORT;
        return NULL;
    }
    (family == AF_INET ? write_v4 : write_v6)(address, text);
    if (strlen(text) < size) return strcpy(to, text);
    errno = ENOSPC;
    return NULL;
}
