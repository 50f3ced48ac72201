package org.rootscan.tools.testing;

import java.util.Locale;
import java.util.regex.Pattern;

/** One {@code expect} comment. */
public record Expectation(Kind kind, String text) {
  static final Pattern COMPARISON =
      Pattern.compile("([\\w.-]+) *(==|=|!=|<=|>=|<|>) *(-?\\d{1,18})");

  /** What can be expected. */
  public enum Kind {
    /** The next line of output. With any of these, the output must be exactly those lines. */
    OUTPUT,
    /** The exit status, which is otherwise expected to be 0. */
    STATUS,
    /** A fault with this cause. */
    FAULT,
    /** Words in the fault's message. */
    MESSAGE,
    /** Words in the errors of a program that does not build. */
    ERROR,
    /**
     * A kind and a cause that {@code check} reports, or {@code none}. It may report no other cause
     * of error.
     */
    FINDING,
    /** A figure compared with a number. */
    STAT;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
