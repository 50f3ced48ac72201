package org.rootscan.gc.check.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.machine.Frame;

/**
 * One bug, as one run showed it.
 *
 * @param error whether it is an error; the others are warnings
 * @param subject what tells it from other bugs of its kind and cause: the word that was missed, or
 *     else a line
 * @param events what happened where, the most telling first
 * @param explanation sentences on where the reference was, and why that mattered
 * @param collection the one that did the harm, counting from 1; or 0
 */
public record Finding(
    Kind kind,
    Cause cause,
    boolean error,
    String subject,
    List<Event> events,
    List<String> explanation,
    String fix,
    long collection) {
  /** The label of the event that is a real Ruby's backtrace. */
  public static final String RUBY = "ruby";

  /** What went wrong. */
  public enum Kind {
    USE_AFTER_FREE,
    USE_AFTER_MOVE,
    BAD_MARK,
    OUT_OF_BOUNDS,
    ALLOCATION_DURING_GC,
    API_MISUSE,
    INVALID_FREE,
    FAULT,
    OUTPUT_DIFFERS,
    FALSE_RETENTION,
    LEAK;

    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isError() {
      return compareTo(FAULT) <= 0;
    }
  }

  /**
   * One moment in the story.
   *
   * @param label a word such as {@code used} or {@code freed}
   * @param stack innermost first
   */
  public record Event(String label, String detail, List<Frame> stack) {
    /** The innermost frame that is the program's own, if there is one. */
    public @Nullable Frame own() {
      return stack.stream().filter(frame -> !frame.runtime()).findFirst().orElse(null);
    }

    private Event withoutRuntimeDetail() {
      List<Frame> kept = new ArrayList<>();
      for (int i = 0; i < stack.size(); i++) {
        if (!stack.get(i).runtime() || (i + 1 < stack.size() && !stack.get(i + 1).runtime())) {
          kept.add(stack.get(i));
        }
      }
      return new Event(label, detail, kept);
    }
  }

  /** One that is known by its first line, and has its cause's usual fix. */
  public static Finding of(Kind kind, Cause cause, List<Event> events, String... explanation) {
    Frame own = events.get(0).own();
    return new Finding(
        kind,
        cause,
        kind.isError(),
        own == null ? "" : String.valueOf(own.position()),
        events,
        List.of(explanation),
        cause.fix(),
        0);
  }

  public Finding and(Event more) {
    return new Finding(
        kind,
        cause,
        error,
        subject,
        Stream.concat(events.stream(), Stream.of(more)).toList(),
        explanation,
        fix,
        collection);
  }

  /** The same, with only those of the runtime's frames that the program itself called. */
  public Finding withoutRuntimeDetail() {
    return new Finding(
        kind,
        cause,
        error,
        subject,
        events.stream().map(Event::withoutRuntimeDetail).toList(),
        explanation,
        fix,
        collection);
  }

  public Finding about(String other) {
    return new Finding(kind, cause, error, other, events, explanation, fix, collection);
  }

  public Finding withFix(String other) {
    return new Finding(kind, cause, error, subject, events, explanation, other, collection);
  }

  public Finding inCollection(long number) {
    return new Finding(kind, cause, error, subject, events, explanation, fix, number);
  }

  public Finding asWarning() {
    return new Finding(kind, cause, false, subject, events, explanation, fix, collection);
  }

  /** What two findings must share to be the same bug. */
  public String identity() {
    return identityAs(kind);
  }

  /** The identity that it would have if it were of another kind. */
  public String identityAs(Kind other) {
    return other + " " + cause + " " + subject;
  }
}
