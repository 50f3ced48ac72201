package org.rootscan.gc.runtime;

import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.libc.Errno;
import org.rootscan.gc.libc.Numeral;

/** The rest of {@code stdlib.h}, with {@code errno}, {@code assert} and the time. */
final class UtilityChapter extends Chapter {
  private static final long STEPS_PER_SECOND = 1_000_000_000;
  private static final String TEXT = "(const char *text, char **end";

  UtilityChapter() {
    super("Conversions, errors and time");
    function(
        "long strtol" + TEXT + ", int base)",
        "The number that the text starts with. Stores where it ends, unless given 0.",
        c -> integer(c, c.wordBits(), true));
    function(
        "unsigned long strtoul" + TEXT + ", int base)",
        "Likewise.",
        c -> integer(c, c.wordBits(), false));
    function(
        "long long strtoll" + TEXT + ", int base)",
        "Likewise.",
        c -> c.returnLongLong(integer(c, Long.SIZE, true)));
    function(
        "unsigned long long strtoull" + TEXT + ", int base)",
        "Likewise.",
        c -> c.returnLongLong(integer(c, Long.SIZE, false)));
    function("double strtod" + TEXT + ")", "Likewise.", c -> real(c, false));
    function("float strtof" + TEXT + ")", "Likewise.", c -> real(c, true));
    function(
        "int rand(void)",
        "The next number, from 0 to 2147483647, of the sequence that glibc gives.",
        c -> c.libc().rand().next());
    procedure(
        "void srand(unsigned seed)",
        "Starts another sequence.",
        c -> c.libc().rand().seed(c.integer(0)));
    procedure(
        "int atexit(void *function)",
        "Has exit call it, the newest first, and returns 0.",
        c -> c.control().shutdown().addExitHandler(c.word(0)));
    function(
        "int *rs_errno_location(void)",
        "The address of errno, which all threads share.",
        c -> c.libc().errno().address(c.space().xmalloc()::allocatePlain));
    function(
        "void rs_assert_failed(const char *condition, const char *file, int line)",
        "Faults, as a failed assert does.",
        c -> {
          throw RuntimeFault.ABORT.because(
              "the assertion '" + c.text(0) + "' failed at " + c.text(1) + ":" + c.integer(2));
        });
    function(
        "long time(long *result)",
        "Seconds since the start, as clock counts them. Also stores them, unless given 0.",
        c -> {
          long seconds = c.cpu().steps / STEPS_PER_SECOND;
          if (c.word(0) != 0) {
            c.memory().setWord(c.word(0), seconds);
          }
          return seconds;
        });
    procedure(
        "int clock_gettime(int clock, struct timespec *result)",
        "Stores that as two words, seconds and nanoseconds, and returns 0.",
        c -> {
          c.memory().setWord(c.word(1), c.cpu().steps / STEPS_PER_SECOND);
          c.memory().setWord(c.word(1) + c.memory().wordSize(), c.cpu().steps % STEPS_PER_SECOND);
        });
  }

  private static long integer(Call c, int width, boolean signed) {
    int base = c.integer(2);
    if (base != 0 && (base < Character.MIN_RADIX || base > Character.MAX_RADIX)) {
      c.libc().errno().set(Errno.INVALID);
      return 0;
    }
    return reported(
            c, Numeral.integer(Numeral.candidate(c.memory(), c.word(0)), base, width, signed))
        .bits();
  }

  private static long real(Call c, boolean single) {
    return c.returnReal(
        reported(c, Numeral.real(Numeral.candidate(c.memory(), c.word(0)), single)).asDouble());
  }

  private static Numeral reported(Call c, Numeral numeral) {
    if (c.word(1) != 0) {
      c.memory().setWord(c.word(1), c.word(0) + numeral.length());
    }
    if (numeral.outOfRange()) {
      c.libc().errno().set(Errno.RANGE);
    }
    return numeral;
  }
}
