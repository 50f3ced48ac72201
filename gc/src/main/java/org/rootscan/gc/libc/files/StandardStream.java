package org.rootscan.gc.libc.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * One of the host's standard streams. Its failures end the run, as {@link UncheckedIOException}.
 */
final class StandardStream extends OpenFile {
  private static final int READ_AHEAD = 1 << 16;

  private final InputStream in;
  private final OutputStream out;
  private final boolean terminal;
  private byte[] ahead = new byte[0];
  private int next;
  private int end;

  /** Before input is waited for, the output is flushed, so that a prompt shows. */
  StandardStream(int flags, InputStream in, OutputStream out, boolean terminal) {
    super(new Node(terminal ? Node.Kind.DEVICE : Node.Kind.PIPE, 0600), flags);
    this.in = in;
    this.out = out;
    this.terminal = terminal;
  }

  @Override
  int take(byte[] into, int offset, int length) {
    if (next == end) {
      fill(length);
    }
    int count = Math.min(length, end - next);
    System.arraycopy(ahead, next, into, offset, count);
    next += count;
    return count;
  }

  /** Takes more than is wanted only if that needs no waiting. */
  private void fill(int wanted) {
    try {
      int ready = in.available();
      if (ready == 0) {
        out.flush();
      }
      ahead = ahead.length == 0 ? new byte[READ_AHEAD] : ahead;
      end = Math.max(0, in.read(ahead, 0, Math.min(READ_AHEAD, Math.max(wanted, ready))));
      next = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  int put(byte[] from, int offset, int length) {
    try {
      out.write(from, offset, length);
      return length;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int events() {
    return reads(flags()) ? READABLE : WRITABLE;
  }

  @Override
  public boolean hasMore() {
    try {
      return next < end || in.available() > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean isConsole() {
    return true;
  }

  @Override
  public boolean isTerminal() {
    return terminal;
  }
}
