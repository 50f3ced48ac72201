package org.rootscan.gc.libc;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Quantity;

/**
 * The three standard streams, which are all that a program can reach. A {@code FILE *} is a small
 * number.
 */
public final class Streams {
  public static final int IN = 1;
  public static final int OUT = 2;
  public static final int ERR = 3;
  public static final int EOF = -1;
  private final Console console;
  private final Errno errno;
  private final Deque<Integer> unread = new ArrayDeque<>();
  private final BitSet failed = new BitSet();
  private boolean ended;

  Streams(Console console, Errno errno) {
    this.console = console;
    this.errno = errno;
  }

  /** Returns the length of the text, or EOF. */
  public int write(long stream, String text) {
    return switch (checked(stream)) {
      case OUT -> console.print(text);
      case ERR -> console.printError(text);
      default -> fail(IN);
    };
  }

  public int read(long stream) {
    if (checked(stream) != IN) {
      return fail((int) stream);
    }
    int next = unread.isEmpty() ? console.read() : unread.pop();
    ended |= next == EOF;
    return next;
  }

  /** Reads at most so many bytes, and stops after a newline if only a line is wanted. */
  public String read(long stream, long limit, boolean line) {
    StringBuilder text = new StringBuilder();
    while (text.length() < limit) {
      int next = read(stream);
      if (next == EOF) {
        break;
      }
      text.append((char) next);
      if (line && next == '\n') {
        break;
      }
    }
    return text.toString();
  }

  public int unread(long stream, int value) {
    if (checked(stream) != IN || value == EOF) {
      return EOF;
    }
    ended = false;
    unread.push(value & 0xff);
    return value & 0xff;
  }

  /** Stream 0 stands for all of them. */
  public void flush(long stream) {
    if (stream == 0 || checked(stream) != IN) {
      console.flush();
    }
  }

  public boolean hasEnded(long stream) {
    return checked(stream) == IN && ended;
  }

  public boolean hasFailed(long stream) {
    return failed.get(checked(stream));
  }

  public void clear(long stream) {
    failed.clear(checked(stream));
    ended &= stream != IN;
  }

  private int fail(int stream) {
    failed.set(stream);
    errno.set(Errno.BAD_STREAM);
    return EOF;
  }

  private static int checked(long stream) {
    if (stream < IN || stream > ERR) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          Quantity.hex(stream) + " is not stdin, stdout or stderr, which are the only streams");
    }
    return (int) stream;
  }
}
