package org.rootscan.gc.check.finding;

import java.util.List;
import java.util.Locale;
import org.rootscan.vm.machine.Frame;

/**
 * One bug, as one run showed it.
 *
 * @param events what happened where, the most telling first
 * @param explanation sentences on where the reference was, and why that mattered
 */
public record Finding(Kind kind, Cause cause, List<Event> events, List<String> explanation) {
  /** What went wrong. */
  public enum Kind {
    USE_AFTER_FREE,
    USE_AFTER_MOVE,
    BAD_MARK,
    ALLOCATION_DURING_GC,
    INVALID_FREE,
    FAULT,
    FALSE_RETENTION,
    LEAK;

    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it is an error; the others are warnings. */
    public boolean isError() {
      return this != FALSE_RETENTION && this != LEAK;
    }
  }

  /**
   * One moment in the story.
   *
   * @param label a word such as {@code used} or {@code freed}
   * @param stack innermost first
   */
  public record Event(String label, String detail, List<Frame> stack) {}

  /** What two runs' findings must share to be the same finding. */
  public String identity() {
    return kind
        + " "
        + cause
        + " "
        + events.get(0).stack().stream()
            .filter(frame -> !frame.runtime())
            .findFirst()
            .map(Frame::position)
            .orElse(null);
  }
}
