package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.libc.Clock;
import org.rootscan.gc.libc.Errno;

/** {@code time.h}, on a clock that counts instructions. Calendars are written in C. */
final class TimeFunctions extends ExportGroup<LibcCall> {
  private static final int MICROSECOND = 1000;

  /** Linux's numbers for the clocks of the processor's time. The rest all tell one time here. */
  private static final int PROCESS_CLOCK = 2;

  private static final int THREAD_CLOCK = 3;
  private static final int LAST_CLOCK = 11;

  TimeFunctions() {
    super("Time (time.h)", "time.h");
    function(
        "[[reads_clock]] clock_t clock(void)",
        "Microseconds of running since the start, at one instruction a nanosecond.",
        c -> c.libc().clock().running() / MICROSECOND);
    function(
        "[[reads_clock]] time_t time(time_t *result)",
        "Seconds of running and sleeping since the start. Also stores them, unless given 0.",
        c -> {
          long seconds = c.libc().clock().now() / Clock.SECOND;
          if (c.word(0) != 0) {
            c.memory().setWord(c.word(0), seconds);
          }
          return seconds;
        });

    declaredIn("rootscan/time-posix.h");
    function(
        "[[reads_clock]] int clock_gettime(clockid_t clock, struct timespec *result)",
        "Stores the time since the start as two words, seconds and nanoseconds, and returns 0.",
        TimeFunctions::read);
    function(
        "int nanosleep(const struct timespec *span, struct timespec *left)",
        "Moves the clock on by so many seconds and nanoseconds, at once, and returns 0.",
        TimeFunctions::sleep);
    function(
        "int rs_advance_clock(const struct timespec *span)",
        "As nanosleep, for the scheduler of threads, which has a nanosleep of its own.",
        TimeFunctions::sleep);
  }

  private static long read(LibcCall c) {
    int which = c.integer(0);
    if (which < 0 || which > LAST_CLOCK) {
      return invalid(c);
    }
    Clock clock = c.libc().clock();
    long time = which == PROCESS_CLOCK || which == THREAD_CLOCK ? clock.running() : clock.now();
    c.memory().setWord(c.word(1), time / Clock.SECOND);
    c.memory().setWord(c.word(1) + c.memory().wordSize(), time % Clock.SECOND);
    return 0;
  }

  private static long sleep(LibcCall c) {
    long seconds = c.memory().word(c.word(0));
    long nanoseconds = c.memory().word(c.word(0) + c.memory().wordSize());
    if ((seconds | nanoseconds) >>> (c.wordBits() - 1) != 0 || nanoseconds >= Clock.SECOND) {
      return invalid(c);
    }
    c.libc().clock().sleep(seconds, nanoseconds);
    return 0;
  }

  private static long invalid(LibcCall c) {
    c.libc().errno().set(Errno.INVALID);
    return -1;
  }
}
