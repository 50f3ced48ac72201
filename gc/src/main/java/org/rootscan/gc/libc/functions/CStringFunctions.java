package org.rootscan.gc.libc.functions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.rootscan.gc.host.ExportGroup;

/**
 * {@code string.h} and {@code strings.h}. Nothing reads further than C allows, since that could
 * fault.
 */
final class CStringFunctions extends ExportGroup<LibcCall> {
  private static final long UNLIMITED = Long.MAX_VALUE;

  CStringFunctions() {
    super("Bytes and C strings (string.h)", "string.h");
    function(
        "void *memmove(void *to, const void *from, size_t size)",
        "Copies bytes; the ranges may overlap.",
        c -> {
          c.memory().copy(c.word(0), c.word(1), c.word(2));
          return c.word(0);
        });
    alias("memcpy", "memmove");
    function(
        "void *memset(void *to, int byte, size_t size)",
        "Fills bytes.",
        c -> {
          c.memory().fill(c.word(0), c.word(2), c.integer(1));
          return c.word(0);
        });
    function(
        "int memcmp(const void *a, const void *b, size_t size)",
        "Compares bytes: -1, 0 or 1.",
        c ->
            Integer.signum(
                Arrays.compareUnsigned(
                    c.memory().readBytes(c.word(0), c.word(2)),
                    c.memory().readBytes(c.word(1), c.word(2)))));
    function(
        "size_t strlen(const char *text)",
        "The bytes before the first zero.",
        c -> c.memory().stringLength(c.word(0), Long.MAX_VALUE));
    function(
        "int strcmp(const char *a, const char *b)",
        "Compares strings: -1, 0 or 1.",
        c -> compare(c, UNLIMITED, false));
    function(
        "char *strcpy(char *to, const char *from)",
        "Copies a string.",
        c -> {
          copy(c, c.word(0), 1, UNLIMITED);
          return c.word(0);
        });
    function(
        "char *strncpy(char *to, const char *from, size_t size)",
        "Copies at most so many bytes, and fills the rest with zeros.",
        c -> {
          long length = length(c, 1, limit(c, 2));
          c.memory().copy(c.word(0), c.word(1), length);
          c.memory().fill(c.word(0) + length, c.word(2) - length, 0);
          return c.word(0);
        });
    function(
        "char *strcat(char *to, const char *from)", "Appends a string.", c -> append(c, UNLIMITED));
    function(
        "char *strncat(char *to, const char *from, size_t limit)",
        "Appends at most so many bytes, and a zero.",
        c -> append(c, limit(c, 2)));
    function(
        "int strncmp(const char *a, const char *b, size_t limit)",
        "strcmp of at most so many bytes.",
        c -> compare(c, limit(c, 2), false));
    searching();
    beyondIsoC();
  }

  private void searching() {
    function(
        "void *memchr(const void *from, int byte, size_t size)",
        "The first such byte, or 0.",
        c -> find(c, c.word(0), 1, limit(c, 2)));
    function(
        "char *strchr(const char *text, int byte)",
        "The first such byte of a string, or 0.",
        c -> {
          long at = c.word(0) + span(c, value -> value != (c.integer(1) & 0xff));
          return find(c, at, 1, 1);
        });
    function(
        "char *strrchr(const char *text, int byte)",
        "The last such byte of a string, or 0.",
        c -> {
          long length = length(c, 0, UNLIMITED);
          return find(c, c.word(0) + length, -1, length + 1);
        });
    function(
        "char *strstr(const char *text, const char *part)",
        "Where the part first occurs, or 0.",
        CStringFunctions::findPart);
    function(
        "size_t strspn(const char *text, const char *set)",
        "How many bytes at the start are in the set.",
        c -> span(c, inSet(c)));
    function(
        "size_t strcspn(const char *text, const char *set)",
        "How many bytes at the start are not in the set.",
        c -> span(c, inSet(c).negate()));
    function(
        "char *strpbrk(const char *text, const char *set)",
        "The first byte that is in the set, or 0.",
        c -> {
          long at = c.word(0) + span(c, inSet(c).negate());
          return c.memory().load(at, 1) == 0 ? 0 : at;
        });
  }

  private void beyondIsoC() {
    declaredIn("rootscan/string-posix.h");
    function(
        "size_t strnlen(const char *text, size_t limit)",
        "strlen, but at most the limit.",
        c -> length(c, 0, limit(c, 1)));
    function(
        "char *stpcpy(char *to, const char *from)",
        "Copies a string, and returns the copy's end.",
        c -> copy(c, c.word(0), 1, UNLIMITED));
    function(
        "char *strdup(const char *text)",
        "A copy from malloc, or 0.",
        c -> duplicate(c, UNLIMITED));
    function(
        "char *strndup(const char *text, size_t limit)",
        "As strdup, of at most so many bytes.",
        c -> duplicate(c, limit(c, 1)));
    function(
        "void *memrchr(const void *from, int byte, size_t size)",
        "The last such byte, or 0.",
        c -> find(c, c.word(0) + c.word(2) - 1, -1, limit(c, 2)));

    declaredIn("strings.h");
    function(
        "int bcmp(const void *a, const void *b, size_t size)",
        "0 if the bytes are equal, else 1.",
        c ->
            Arrays.equals(
                    c.memory().readBytes(c.word(0), c.word(2)),
                    c.memory().readBytes(c.word(1), c.word(2)))
                ? 0
                : 1);
    function(
        "int strcasecmp(const char *a, const char *b)",
        "strcmp that ignores ASCII case.",
        c -> compare(c, UNLIMITED, true));
    function(
        "int strncasecmp(const char *a, const char *b, size_t limit)",
        "strncmp that ignores ASCII case.",
        c -> compare(c, limit(c, 2), true));
  }

  private static long length(LibcCall c, int argument, long limit) {
    return c.memory().stringLength(c.word(argument), limit);
  }

  private static long limit(LibcCall c, int argument) {
    return c.word(argument) < 0 ? UNLIMITED : c.word(argument);
  }

  /** Copies a string argument, ends it, and returns the address of that zero. */
  private static long copy(LibcCall c, long to, int argument, long limit) {
    long length = length(c, argument, limit);
    c.memory().copy(to, c.word(argument), length);
    c.memory().store(to + length, 1, 0);
    return to + length;
  }

  private static long append(LibcCall c, long limit) {
    copy(c, c.word(0) + length(c, 0, UNLIMITED), 1, limit);
    return c.word(0);
  }

  private static long duplicate(LibcCall c, long limit) {
    long block = StdlibFunctions.allocated(c, c.libc().heap().allocate(length(c, 0, limit) + 1));
    if (block != 0) {
      copy(c, block, 0, limit);
    }
    return block;
  }

  private static int compare(LibcCall c, long limit, boolean folded) {
    for (long i = 0; i < limit; i++) {
      long a = fold(c.memory().load(c.word(0) + i, 1), folded);
      long b = fold(c.memory().load(c.word(1) + i, 1), folded);
      if (a != b || a == 0) {
        return Long.signum(a - b);
      }
    }
    return 0;
  }

  private static long fold(long value, boolean folded) {
    return folded && value >= 'A' && value <= 'Z' ? value - 'A' + 'a' : value;
  }

  /** Looks through ever longer starts of the text, so that an early match costs little. */
  private static long findPart(LibcCall c) {
    String part = c.text(1);
    for (long limit = 2L * part.length() + 64; ; limit *= 2) {
      long length = length(c, 0, limit);
      int index = new String(c.memory().readBytes(c.word(0), length), ISO_8859_1).indexOf(part);
      if (index >= 0 || length < limit) {
        return index < 0 ? 0 : c.word(0) + index;
      }
    }
  }

  /** Looks for the byte that is the second argument. */
  private static long find(LibcCall c, long start, int step, long count) {
    for (long i = 0; i < count; i++) {
      if (c.memory().load(start + i * step, 1) == (c.integer(1) & 0xff)) {
        return start + i * step;
      }
    }
    return 0;
  }

  private static long span(LibcCall c, IntPredicate accepted) {
    for (long length = 0; ; length++) {
      int value = (int) c.memory().load(c.word(0) + length, 1);
      if (value == 0 || !accepted.test(value)) {
        return length;
      }
    }
  }

  private static IntPredicate inSet(LibcCall c) {
    String set = c.text(1);
    return value -> set.indexOf(value) >= 0;
  }
}
