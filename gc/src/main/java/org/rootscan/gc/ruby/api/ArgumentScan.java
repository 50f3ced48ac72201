package org.rootscan.gc.ruby.api;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.ruby.BuiltinClass;

/**
 * One call of {@code rb_scan_args}. No call has keywords or a block here, so their variables become
 * nil.
 */
final class ArgumentScan {
  /** Leading, optional, the rest, trailing, and then keywords and a block. */
  private static final Pattern FORMAT = Pattern.compile("(\\d?)(\\d?)(\\*?)(\\d?)(:?&?)");

  private final RubyCall call;
  private final Varargs targets;
  private long next;

  private ArgumentScan(RubyCall call) {
    this.call = call;
    targets = call.rest(3);
    next = call.word(1);
  }

  static long run(RubyCall call) {
    Matcher format = FORMAT.matcher(call.text(2));
    if (!format.matches()) {
      throw RuntimeFault.BAD_ARGUMENT.because("rb_scan_args has no format '" + call.text(2) + "'");
    }
    int count = call.integer(0);
    int leading = digit(format.group(1));
    int optional = digit(format.group(2));
    boolean rest = !format.group(3).isEmpty();
    int trailing = digit(format.group(4));
    checkCount(count, leading + trailing, rest ? -1 : leading + optional + trailing);
    int given = Math.min(optional, count - leading - trailing);
    ArgumentScan scan = new ArgumentScan(call);
    scan.copy(leading + given);
    scan.absent(optional - given);
    if (rest) {
      scan.gather(count - leading - given - trailing);
    }
    scan.copy(trailing);
    scan.absent(format.group(5).length());
    return count;
  }

  static void checkCount(int count, int least, int most) {
    if (count < least || (most >= 0 && count > most)) {
      String more = most < 0 ? "+" : most > least ? ".." + most : "";
      throw BuiltinClass.ARGUMENT_ERROR.raise(
          "wrong number of arguments (given " + count + ", expected " + least + more + ")");
    }
  }

  private void copy(int count) {
    for (int i = 0; i < count; i++) {
      store(call.memory().word(advance(1)));
    }
  }

  private void absent(int count) {
    for (int i = 0; i < count; i++) {
      store(Values.NIL);
    }
  }

  private void gather(int count) {
    store(call.types().arrays().copyOf(advance(count), count));
  }

  private long advance(int count) {
    long first = next;
    next += (long) count * call.memory().wordSize();
    return first;
  }

  /** A null pointer drops the value. */
  private void store(long value) {
    long target = targets.nextWord();
    if (target != 0) {
      call.memory().setWord(target, value);
    }
  }

  private static int digit(String text) {
    return text.isEmpty() ? 0 : Integer.parseInt(text);
  }
}
