package org.rootscan.gc.runtime;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The rest of {@code string.h}. Nothing reads further than C allows, since that could fault. */
final class TextChapter extends Chapter {
  private static final long UNLIMITED = Long.MAX_VALUE;

  TextChapter() {
    super("C strings");
    function(
        "size_t strnlen(const char *text, size_t limit)",
        "strlen, but at most the limit.",
        c -> length(c, 0, limit(c, 1)));
    function(
        "char *strcpy(char *to, const char *from)",
        "Copies a string.",
        c -> {
          copy(c, c.word(0), 1, UNLIMITED);
          return c.word(0);
        });
    function(
        "char *stpcpy(char *to, const char *from)",
        "Likewise, and returns the copy's end.",
        c -> copy(c, c.word(0), 1, UNLIMITED));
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
        "char *strdup(const char *text)",
        "A copy from malloc, or 0.",
        c -> duplicate(c, UNLIMITED));
    function(
        "char *strndup(const char *text, size_t limit)",
        "Likewise, of at most so many bytes.",
        c -> duplicate(c, limit(c, 1)));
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
        "int strncmp(const char *a, const char *b, size_t limit)",
        "strcmp of at most so many bytes.",
        c -> compare(c, limit(c, 2), false));
    function(
        "int strcasecmp(const char *a, const char *b)",
        "strcmp that ignores ASCII case.",
        c -> compare(c, UNLIMITED, true));
    function(
        "int strncasecmp(const char *a, const char *b, size_t limit)",
        "Likewise, strncmp.",
        c -> compare(c, limit(c, 2), true));
    function(
        "void *memchr(const void *from, int byte, size_t size)",
        "The first such byte, or 0.",
        c -> find(c, c.word(0), 1, limit(c, 2)));
    function(
        "void *memrchr(const void *from, int byte, size_t size)",
        "The last, or 0.",
        c -> find(c, c.word(0) + c.word(2) - 1, -1, limit(c, 2)));
    function(
        "char *strchr(const char *text, int byte)",
        "The first such byte of a string, or 0.",
        c -> {
          long at = c.word(0) + span(c, value -> value != (c.integer(1) & 0xff));
          return find(c, at, 1, 1);
        });
    function(
        "char *strrchr(const char *text, int byte)",
        "The last, or 0.",
        c -> {
          long length = length(c, 0, UNLIMITED);
          return find(c, c.word(0) + length, -1, length + 1);
        });
    function(
        "char *strstr(const char *text, const char *part)",
        "Where the part first occurs, or 0.",
        c -> {
          int index = c.text(0).indexOf(c.text(1));
          return index < 0 ? 0 : c.word(0) + index;
        });
    function(
        "size_t strspn(const char *text, const char *set)",
        "How many bytes at the start are in the set.",
        c -> span(c, inSet(c)));
    function(
        "size_t strcspn(const char *text, const char *set)",
        "How many are not.",
        c -> span(c, inSet(c).negate()));
    function(
        "char *strpbrk(const char *text, const char *set)",
        "The first byte that is in the set, or 0.",
        c -> {
          long at = c.word(0) + span(c, inSet(c).negate());
          return c.memory().load(at, 1) == 0 ? 0 : at;
        });
  }

  private static long limit(Call c, int argument) {
    return c.word(argument) < 0 ? UNLIMITED : c.word(argument);
  }

  private static long length(Call c, int argument, long limit) {
    return c.memory().stringLength(c.word(argument), limit);
  }

  /** Copies a string argument, ends it, and returns the address of that zero. */
  private static long copy(Call c, long to, int argument, long limit) {
    long length = length(c, argument, limit);
    c.memory().copy(to, c.word(argument), length);
    c.memory().store(to + length, 1, 0);
    return to + length;
  }

  private static long append(Call c, long limit) {
    copy(c, c.word(0) + length(c, 0, UNLIMITED), 1, limit);
    return c.word(0);
  }

  private static long duplicate(Call c, long limit) {
    long block = c.space().xmalloc().allocatePlain(length(c, 0, limit) + 1);
    if (block != 0) {
      copy(c, block, 0, limit);
    }
    return block;
  }

  private static int compare(Call c, long limit, boolean folded) {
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

  /** Looks for the byte that is the second argument. */
  private static long find(Call c, long start, int step, long count) {
    for (long i = 0; i < count; i++) {
      if (c.memory().load(start + i * step, 1) == (c.integer(1) & 0xff)) {
        return start + i * step;
      }
    }
    return 0;
  }

  private static IntPredicate inSet(Call c) {
    String set = c.text(1);
    return value -> set.indexOf(value) >= 0;
  }

  private static long span(Call c, IntPredicate accepted) {
    for (long length = 0; ; length++) {
      int value = (int) c.memory().load(c.word(0) + length, 1);
      if (value == 0 || !accepted.test(value)) {
        return length;
      }
    }
  }
}
