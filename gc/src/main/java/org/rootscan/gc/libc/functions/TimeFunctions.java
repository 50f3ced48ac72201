package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;

/** {@code time.h}, on a clock that counts instructions. */
final class TimeFunctions extends ExportGroup<LibcCall> {
  /** The clock counts microseconds, and the machine runs an instruction a nanosecond. */
  private static final int STEPS_PER_TICK = 1000;

  private static final long STEPS_PER_SECOND = 1_000_000_000;

  TimeFunctions() {
    super("Time (time.h)", "time.h");
    function(
        "clock_t clock(void)",
        "Microseconds since the start, at one instruction a nanosecond.",
        c -> c.machine().cpu().steps / STEPS_PER_TICK);
    function(
        "time_t time(time_t *result)",
        "Seconds since the start, as clock counts them. Also stores them, unless given 0.",
        c -> {
          long seconds = c.cpu().steps / STEPS_PER_SECOND;
          if (c.word(0) != 0) {
            c.memory().setWord(c.word(0), seconds);
          }
          return seconds;
        });
    procedure(
        "int clock_gettime(clockid_t clock, struct timespec *result)",
        "Stores the time since the start as two words, seconds and nanoseconds, and returns 0.",
        c -> {
          c.memory().setWord(c.word(1), c.cpu().steps / STEPS_PER_SECOND);
          c.memory().setWord(c.word(1) + c.memory().wordSize(), c.cpu().steps % STEPS_PER_SECOND);
        });
  }
}
