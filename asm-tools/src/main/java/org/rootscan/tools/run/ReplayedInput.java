package org.rootscan.tools.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Gives each of several runs the same input, reading from the real one only as far as any asks. */
public final class ReplayedInput {
  private final InputStream source;
  private byte[] seen = new byte[256];
  private int length;
  private boolean ended;

  public ReplayedInput(InputStream source) {
    this.source = source;
  }

  /** The input from its start. */
  public InputStream open() {
    return new Replay();
  }

  private synchronized int byteAt(int index) throws IOException {
    if (index == length && !ended) {
      int next = source.read();
      ended = next < 0;
      if (!ended) {
        seen = length < seen.length ? seen : Arrays.copyOf(seen, 2 * length);
        seen[length++] = (byte) next;
      }
    }
    return index < length ? seen[index] & 0xff : -1;
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // Programs read a byte at a time.
  private final class Replay extends InputStream {
    private int position;

    @Override
    public int read() throws IOException {
      int next = byteAt(position);
      position += next < 0 ? 0 : 1;
      return next;
    }
  }
}
