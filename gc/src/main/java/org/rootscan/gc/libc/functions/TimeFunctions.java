package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.libc.Errno;

/** {@code time.h}, on a clock that counts instructions. */
final class TimeFunctions extends ExportGroup<LibcCall> {
  /** The clock counts microseconds, and the machine runs an instruction a nanosecond. */
  private static final int STEPS_PER_TICK = 1000;

  private static final long STEPS_PER_SECOND = 1_000_000_000;

  /** The highest number that Linux gives a clock. All of them tell the same time here. */
  private static final int LAST_CLOCK = 11;

  TimeFunctions() {
    super("Time (time.h)", "time.h");
    function(
        "[[reads_clock]] clock_t clock(void)",
        "Microseconds since the start, at one instruction a nanosecond.",
        c -> c.machine().cpu().steps / STEPS_PER_TICK);
    function(
        "[[reads_clock]] time_t time(time_t *result)",
        "Seconds since the start, as clock counts them. Also stores them, unless given 0.",
        c -> {
          long seconds = c.cpu().steps / STEPS_PER_SECOND;
          if (c.word(0) != 0) {
            c.memory().setWord(c.word(0), seconds);
          }
          return seconds;
        });
    function(
        "[[reads_clock]] int clock_gettime(clockid_t clock, struct timespec *result)",
        "Stores the time since the start as two words, seconds and nanoseconds, and returns 0.",
        c -> {
          if (c.integer(0) < 0 || c.integer(0) > LAST_CLOCK) {
            c.libc().errno().set(Errno.INVALID);
            return -1;
          }
          c.memory().setWord(c.word(1), c.cpu().steps / STEPS_PER_SECOND);
          c.memory().setWord(c.word(1) + c.memory().wordSize(), c.cpu().steps % STEPS_PER_SECOND);
          return 0;
        });
  }
}
