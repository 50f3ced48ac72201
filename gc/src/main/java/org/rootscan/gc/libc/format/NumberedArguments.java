package org.rootscan.gc.libc.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.host.Varargs;

/**
 * The arguments of a format that names them by number, as {@code %2$s} does. Their types must all
 * be known before any can be read.
 */
final class NumberedArguments {
  /** How an argument travels. */
  enum Kind {
    WORD,
    LONG_LONG,
    DOUBLE;

    /** The next argument, or for a double its bits. */
    long next(Varargs arguments) {
      return switch (this) {
        case WORD -> arguments.nextWord();
        case LONG_LONG -> arguments.nextLongLong();
        case DOUBLE -> Double.doubleToRawLongBits(arguments.nextDouble());
      };
    }
  }

  private final Varargs arguments;
  private final Map<Integer, Kind> kinds = new HashMap<>();
  private final List<Long> values = new ArrayList<>();

  NumberedArguments(Varargs arguments) {
    this.arguments = arguments;
  }

  void declare(int number, Kind kind) {
    kinds.put(number, kind);
  }

  /** Numbers start at 1. An argument that was not declared is taken for a word. */
  long get(int number) {
    while (values.size() < number) {
      values.add(kinds.getOrDefault(values.size() + 1, Kind.WORD).next(arguments));
    }
    return values.get(number - 1);
  }
}
