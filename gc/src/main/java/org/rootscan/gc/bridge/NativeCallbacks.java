package org.rootscan.gc.bridge;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.rootscan.gc.host.Declaration;
import org.rootscan.gc.host.RuntimeFault;

/**
 * The guest's functions that Ruby can call, each by the number of a native function in the shim's
 * pool.
 */
final class NativeCallbacks {
  // As in the shim.
  private static final int NARROW = 2048;
  private static final int WIDE = 128;
  private static final int NARROW_ARGUMENTS = 5;
  private static final int MOST_ARITY = 15;

  /**
   * One of them.
   *
   * @param shape as the shim's, but with {@code d} for a callback's data
   */
  record Callback(int number, long function, String shape) {
    boolean hasGvl() {
      return shape.charAt(0) == 'g';
    }
  }

  private final Map<String, Callback> made = new HashMap<>();
  private final Map<Long, Callback> byNumber = new HashMap<>();
  private int narrow;
  private int wide;

  Callback at(long number) {
    Callback callback = byNumber.get(number);
    if (callback == null) {
      throw new MalformedMessage("it calls a function that it was never given");
    }
    return callback;
  }

  /** Ruby refuses an arity that is out of range, so any shape will do for one. */
  Callback ofMethod(long function, int arity) {
    return of(
        function,
        "gv" + (arity == -1 ? "iav" : "v".repeat(arity < 0 || arity > MOST_ARITY ? 2 : arity + 1)));
  }

  Callback of(long function, Declaration parameter) {
    StringBuilder shape =
        new StringBuilder(
            switch (parameter.name()) {
              case "without_gvl" -> "n";
              case "unblock" -> "u";
              default -> "g";
            });
    shape.append(parameter.type().base().equals("VALUE") ? 'v' : 'w');
    for (String each : requireNonNull(parameter.type().functionParameters()).split(", ", -1)) {
      shape.append(
          each.endsWith(" data")
              ? 'd'
              : each.endsWith("*values")
                  ? 'a'
                  : each.startsWith("VALUE") ? 'v' : each.startsWith("int") ? 'i' : 'w');
    }
    return of(function, shape.toString());
  }

  private Callback of(long function, String shape) {
    return made.computeIfAbsent(
        function + shape,
        unused -> {
          boolean isNarrow = shape.length() - 2 <= NARROW_ARGUMENTS && narrow < NARROW;
          if (!isNarrow && wide == WIDE) {
            throw RuntimeFault.BAD_ARGUMENT.because(
                "the extension gives Ruby more than " + (narrow + wide) + " functions");
          }
          Callback callback = new Callback(isNarrow ? narrow++ : NARROW + wide++, function, shape);
          byNumber.put((long) callback.number(), callback);
          return callback;
        });
  }

  /**
   * A callback's data need be no VALUE. Ruby is given a number that it can keep, unless it is an
   * object.
   */
  static long dataToRuby(long word, Mirrors mirrors) {
    Mirror object = mirrors.at(word);
    return object != null && !object.isGone ? object.real : (word & 3) == 2 ? word : word << 1 | 1;
  }

  static long dataToGuest(long value, Mirrors mirrors) {
    return (value & 1) != 0 ? value >> 1 : mirrors.toGuest(value);
  }
}
