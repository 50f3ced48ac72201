package org.rootscan.gc.check.stack;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.image.SourcePosition;

/**
 * What the root scan makes of the machine at one moment, word by word.
 *
 * @param collection how many collections have started
 * @param steps instructions executed so far
 * @param frames the newest calls in progress, innermost first, and any others that a row is in
 * @param ranges what the scan read, in its order
 * @param rows by area, and in each by address; registers by age and number
 * @param totals of all words, with those that are left out
 * @param leftOut how many words have no row, because the stack is deep
 * @param keptByFalseRoots the objects that only accidental roots lead to
 */
public record ScanSnapshot(
    long collection,
    long steps,
    int wordSize,
    boolean growsUp,
    List<Call> frames,
    List<Range> ranges,
    List<Row> rows,
    Map<Verdict, Long> totals,
    long leftOut,
    Set<Long> keptByFalseRoots) {
  /** Where a word is. */
  public enum Area {
    /** A register whose value the scan never got into memory. */
    REGISTER,
    /** The buffer that setjmp filled. */
    DUMP,
    STACK,
    /** The stack again, off word boundaries. */
    SHIFTED,
    BACKING_STORE,
    /** The saved registers and stacks of suspended threads. */
    THREAD;

    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What a word meant to the scan. */
  public enum Verdict {
    /** The scan did not read it, and it is no reference. */
    UNREAD,
    NOT_A_POINTER,
    REAL_ROOT,
    ACCIDENTAL_ROOT,
    /** A reference that the program still needs, and the scan did not count. */
    MISSED;

    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * A frame.
   *
   * @param depth 0 for the innermost; the frames of suspended threads follow the outermost
   * @param thread 0 for the running one; the others are counted as they are met
   * @param position null in the runtime
   */
  public record Call(int depth, int thread, String function, @Nullable SourcePosition position) {
    public String title() {
      return thread == 0 ? function : "thread " + thread + ": " + function;
    }
  }

  /**
   * The scan read the words from one address up to another, and so many passed the pointer test.
   */
  public record Range(RootSource source, long from, long to, long words, long pointers) {}

  /**
   * The object that a word refers to.
   *
   * @param made the line that made it
   * @param kept whether any root that the scan counted leads to it
   */
  public record Target(long object, String type, String made, boolean kept) {}

  /**
   * One word.
   *
   * @param address 0 for a register
   * @param register the register that it is, or is the place for; else empty
   * @param frame the depth of its frame, or -1
   * @param name its slot, its variable or its part in the frame; else empty
   * @param scanned whether the scan read it
   * @param tag the reason in two or three words: for a word that is no pointer, the test that it
   *     failed
   * @param written the line that last wrote it; empty if none is known
   */
  public record Row(
      Area area,
      long address,
      String register,
      long value,
      int frame,
      String name,
      boolean scanned,
      Verdict verdict,
      String tag,
      String reason,
      @Nullable Target target,
      String written) {}

  /**
   * Runs the real scan and judges each word. Call it as a collection starts, or inside any runtime
   * function.
   *
   * <p>It flushes windows, counts in the statistics and runs dmark functions, so the run must be
   * one to throw away.
   */
  public static ScanSnapshot take(TrackingEngine tracker) {
    return tracker.inspect(new ScanRecorder(tracker)::snapshot);
  }
}
